// What rich text cannot hold is taken out of a paste here, and named, so that the editor can say what is missing.
import { isAllowedAddress } from "@/lib/base/rich-text/safe-address";
import { hasText, styleAround, styleOf, textsIn, unwrap, withStyle } from "./dom";

export type Loss =
  "pictures" | "embeds" | "comments" | "hidden" | "links" | "looks" | "alignment" | "scripts" | "rules" | "innerTables";

/** Word's and Google's links to bookmarks, headings and footnotes, whose targets do not come along. */
const BOOKMARK = /^#(_|(h|id|heading|bookmark)[.=]|ftnt|cmnt)/;
const PLAIN = /^(black|windowtext|rgb\(0, 0, 0\)|transparent|white|rgb\(255, 255, 255\)|rgba\(0, 0, 0, 0\)|initial)$/;

/** A paste that is all in one font loses nothing by taking the site's. */
function hasSeveralLooks(content: DocumentFragment): boolean {
  const texts = textsIn(content).filter(
    (text) => hasText(text) && !text.parentElement?.closest("a, h2, h3, code, pre"),
  );
  const lookOf = (text: Text): string =>
    ["color", "background-color", "font-family", "font-size"]
      .map((property) => styleAround(text, property).replace(PLAIN, ""))
      .join();
  return new Set(texts.map(lookOf)).size > 1;
}

export function removeLosses(content: DocumentFragment, isFromWord: boolean): Loss[] {
  const losses: Loss[] = [];
  const all = (selector: string): Element[] => [...content.querySelectorAll(selector)];
  function lose(loss: Loss, elements: readonly Element[], drop?: (element: Element) => void): void {
    if (elements.length > 0) losses.push(loss);
    if (drop) elements.forEach(drop);
  }
  const remove = (element: Element): void => element.remove();

  const comments = withStyle(content, /mso-element:comment|mso-special-character:comment/);
  lose("comments", [...comments, ...all(".MsoCommentReference, .msocomanchor")], remove);
  // In Word, this is a tracked deletion. Elsewhere it is text that is struck out.
  const hidden = [
    ...withStyle(content, /display:none|visibility:hidden|mso-hide:all/),
    ...all(isFromWord ? "del" : "[hidden]"),
  ];
  lose("hidden", hidden.filter(hasText), remove);
  lose("embeds", all("video, audio, iframe, object, embed"), remove);
  lose("pictures", all("img:not([data-media][data-key]), svg, canvas"), (picture) => {
    const paragraph = picture.closest("p");
    picture.remove();
    if (paragraph && !hasText(paragraph) && !paragraph.querySelector("img")) paragraph.remove();
  });
  const leadsNowhere = (href: string): boolean => href !== "" && (!isAllowedAddress(href) || BOOKMARK.test(href));
  lose(
    "links",
    all("a[href]").filter((link) => leadsNowhere(link.getAttribute("href") ?? "")),
    unwrap,
  );
  if (hasSeveralLooks(content)) losses.push("looks");
  const isAligned = (block: Element): boolean =>
    /text-align:(center|justify)/.test(styleOf(block)) ||
    (/text-align:right/.test(styleOf(block)) && !block.matches("[dir=rtl i]"));
  lose("alignment", all("p, h2, h3, td").filter(isAligned));
  lose("scripts", [...all("sup, sub"), ...withStyle(content, /vertical-align:(super|sub)/)].filter(hasText));
  lose("rules", all("hr"));
  return losses;
}
