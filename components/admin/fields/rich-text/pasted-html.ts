// The editor drops the elements that it does not know and keeps their text, run together. This rewrites them first.
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { isAllowedAddress } from "@/lib/base/rich-text/safe-address";

const OWN_BLOCKS = "p, h2, h3, ul, ol, li, blockquote";
const OTHER_BLOCKS =
  "address, article, aside, caption, center, dd, details, dialog, div, dl, dt, fieldset, figcaption, figure, footer, " +
  "form, header, hgroup, hr, legend, main, nav, option, pre, search, section, summary, table, tbody, td, tfoot, th, thead, tr";
const BLOCKS = `${OWN_BLOCKS}, ${OTHER_BLOCKS}`;

const hasText = (node: Node): boolean => Boolean(node.textContent?.trim());
const isBlock = (node: Node): boolean =>
  node instanceof Element && (node.matches(BLOCKS) || node.querySelector(BLOCKS) !== null);

/** Its style may say that it is bold. */
function rename(element: Element, tag: string): Element {
  const renamed = element.ownerDocument.createElement(tag);
  const style = element.getAttribute("style");
  if (style) renamed.setAttribute("style", style);
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
  return renamed;
}

/** Each run of text between blocks becomes a paragraph. */
function wrapLooseText(parent: Element | DocumentFragment): void {
  let paragraph: Element | undefined;
  for (const node of [...parent.childNodes]) {
    if (isBlock(node)) paragraph = undefined;
    else if (paragraph || (hasText(node) && node.nodeType !== Node.COMMENT_NODE && node.nodeName !== "STYLE")) {
      paragraph ??= parent.insertBefore(parent.ownerDocument.createElement("p"), node);
      paragraph.append(node);
    }
  }
}

/** A row of plain cells becomes one line. Where a table is a page's layout, its cells stay blocks. */
function joinCells(row: HTMLTableRowElement): void {
  const cells = [...row.cells];
  if (cells.some((cell) => cell.querySelectorAll(BLOCKS).length > 1 || cell.querySelector("h2, h3"))) return;
  for (const block of row.querySelectorAll(BLOCKS)) rename(block, "span");
  const parts = [...row.children];
  const last = parts.findLastIndex(hasText);
  for (const part of parts.slice(0, Math.max(last, 0))) part.after(" | ");
}

function keepLines(pre: Element): void {
  const walker = pre.ownerDocument.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  for (const text of texts) {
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
  if (href.startsWith("//")) return `https:${href}`;
  const isResolved = page.pathname.startsWith(`${ADMIN_PATH}/`) && href.startsWith(folder);
  const own = isResolved ? href.slice(folder.length) : href;
  if (own.startsWith(`${page.origin}/`)) return own.slice(page.origin.length);
  if (!own || isAllowedAddress(own) || /^[^/?#]*:/.test(own)) return own;
  return /^www\./i.test(own) ? `https://${own}` : `./${own}`;
}

/** `page` is the address at which the editor is open. */
export function fitPastedHtml(html: string, page: URL): string {
  // Nothing in a template loads or runs, and it takes rows without their table.
  const template = document.createElement("template");
  template.innerHTML = html;
  const { content } = template;
  for (const link of content.querySelectorAll("a[href]"))
    link.setAttribute("href", addressOf(link.getAttribute("href") ?? "", page));
  for (const heading of content.querySelectorAll("h1, h4, h5, h6"))
    rename(heading, heading.matches("h1") ? "h2" : "h3");
  for (const pre of content.querySelectorAll("pre")) keepLines(pre);
  for (const row of content.querySelectorAll("tr")) joinCells(row);
  const blocks = [...content.querySelectorAll(OTHER_BLOCKS)];
  for (const block of blocks) {
    if (block.closest("h2, h3")) rename(block, "span").before(" ");
    else wrapLooseText(rename(block, "div"));
  }
  if (blocks.length > 0) wrapLooseText(content);
  return template.innerHTML;
}
