// The editor drops the elements that it does not know and keeps their text, run together. This rewrites them first.
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { isAllowedAddress } from "@/lib/base/rich-text/safe-address";
import { hasText, rename, textsIn, unwrap } from "./dom";
import { rebuildLists } from "./lists";
import { type Loss, removeLosses } from "./losses";
import { fitTables } from "./tables";

const OWN_BLOCKS = "p, h2, h3, ul, ol, li, blockquote, table, img";
const OTHER_BLOCKS =
  "address, article, aside, center, dd, details, dialog, div, dl, dt, fieldset, figcaption, figure, footer, " +
  "form, header, hgroup, hr, legend, main, nav, option, pre, search, section, summary";
const BLOCKS = `${OWN_BLOCKS}, ${OTHER_BLOCKS}`;

const isBlock = (node: Node): boolean =>
  node instanceof Element && (node.matches(BLOCKS) || node.querySelector(BLOCKS) !== null);

/** Each run of text between blocks becomes a paragraph. */
function wrapLooseText(parent: Element | DocumentFragment): void {
  let paragraph: Element | undefined;
  for (const node of [...parent.childNodes]) {
    if (isBlock(node)) paragraph = undefined;
    else if (paragraph || (hasText(node) && node.nodeType !== Node.COMMENT_NODE)) {
      paragraph ??= parent.insertBefore(parent.ownerDocument.createElement("p"), node);
      paragraph.append(node);
    }
  }
}

function keepLines(pre: Element): void {
  for (const text of textsIn(pre)) {
    const lines = text.data.replaceAll("\t", "  ").replace(/(?<=\n| ) | (?= )/g, "\u00A0");
    const parts = lines.split("\n").flatMap((line) => [pre.ownerDocument.createElement("br"), line]);
    text.replaceWith(...parts.slice(1));
  }
}

/** On its way through the clipboard, a relative address is resolved against the page that it was copied on. */
function addressOf(written: string, page: URL): string {
  const href = written.trim().replaceAll(" ", "%20");
  const folder = new URL(".", page).href;
  const self = page.origin + page.pathname + page.search;
  if (href.startsWith(`${self}#`)) return href.slice(self.length);
  const redirected = /^https:\/\/www\.google\.com\/url\?/.test(href) && new URL(href).searchParams.get("q");
  if (redirected) return addressOf(redirected, page);
  if (href.startsWith("//")) return `https:${href}`;
  const isResolved = page.pathname.startsWith(`${ADMIN_PATH}/`) && href.startsWith(folder);
  const own = isResolved ? href.slice(folder.length) : href;
  if (own.startsWith(`${page.origin}/`)) return own.slice(page.origin.length);
  if (!own || isAllowedAddress(own) || /^[^/?#]*:/.test(own)) return own;
  return /^www\./i.test(own) ? `https://${own}` : `./${own}`;
}

/** Leaves out what only Word and Google Docs need. */
function tidyDocument(content: DocumentFragment): void {
  // Google Docs puts everything into a `b` whose style says that it is not bold.
  for (const wrapper of content.querySelectorAll("b[id^=docs-internal-guid]")) unwrap(wrapper);
  for (const title of content.querySelectorAll("p.MsoTitle, p[role=heading]"))
    rename(title, Number(title.getAttribute("aria-level")) > 2 ? "h3" : "h2");
  // They underline a link by hand.
  for (const part of content.querySelectorAll<HTMLElement>("a[href] [style]"))
    part.style?.removeProperty("text-decoration");
  for (const underline of content.querySelectorAll("a[href] u")) unwrap(underline);
  // They make space with empty lines.
  for (const paragraph of content.querySelectorAll("p"))
    if (!hasText(paragraph) && !paragraph.querySelector("img, svg")) paragraph.remove();
  for (const gap of content.querySelectorAll("br"))
    if (
      !gap.closest("p, h1, h2, h3, h4, h5, h6, li, span") &&
      [gap.previousSibling, gap.nextSibling].some((node) => node && isBlock(node))
    )
      gap.remove();
}

/** `page` is the address at which the editor is open. */
export function fitPastedHtml(html: string, page: URL): { html: string; losses: Loss[] } {
  // Nothing in a template loads or runs, and it takes rows without their table.
  const template = document.createElement("template");
  template.innerHTML = html;
  const { content } = template;
  for (const unseen of content.querySelectorAll("style, script, title, xml, meta, link")) unseen.remove();
  const isFromWord = /urn:schemas-microsoft-com:office|class="?Mso|mso-list:|class="[^"]*\bTextRun\b/.test(html);
  rebuildLists(content);
  if (isFromWord || html.includes("docs-internal-guid")) tidyDocument(content);
  for (const link of content.querySelectorAll("a[href]"))
    link.setAttribute("href", addressOf(link.getAttribute("href") ?? "", page));
  for (const heading of content.querySelectorAll("h1, h4, h5, h6"))
    rename(heading, heading.matches("h1") ? "h2" : "h3");
  const losses = [...removeLosses(content, isFromWord), ...fitTables(content)];
  for (const pre of content.querySelectorAll("pre")) keepLines(pre);
  const blocks = [...content.querySelectorAll(OTHER_BLOCKS)];
  for (const block of blocks) {
    if (block.closest("h2, h3")) rename(block, "span").before(" ");
    else wrapLooseText(rename(block, "div"));
  }
  if (blocks.length > 0) wrapLooseText(content);
  return { html: template.innerHTML, losses };
}
