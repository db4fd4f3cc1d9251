import { inParagraphs, parseRichText, type RichNode, toHtml } from "./rich-text";

const TAG = /<\/?[a-z][a-z\d]*(?::[a-z]+)?(?:\s[^<>]*)?\/?>|<!--/i;
const BLOCK = /<(?:p|div|h[1-6]|ul|ol|li|blockquote|table)[\s>/]/i;

/** A block ends a run of text. This one is then left out. */
const PARAGRAPH_END: RichNode = { tag: "p", children: [] };

function withBreaks(text: string): RichNode[] {
  const breakOf = (space: string): RichNode =>
    space.lastIndexOf("\n") > 0 ? PARAGRAPH_END : { tag: "br", children: [] };
  return text.split(/(\n\s*)/).map((part, at) => (at % 2 === 0 ? part : breakOf(part)));
}

/**
 * Gives text that was typed into a plain cell the paragraphs and line breaks that it showed there. HTML with blocks of
 * its own stays as it is, and so does HTML that is to be refused.
 */
export function withParagraphs(text: string): string {
  if (BLOCK.test(text)) return text;
  const html = TAG.test(text) ? text : text.replaceAll("<", "&lt;").replace(/&(?!#?\w+;)/g, "&amp;");
  const { nodes, problem } = parseRichText(html.replace(/(<br ?\/?>)\n/gi, "$1"));
  if (problem) return text;
  const lines = nodes.flatMap((node) => (typeof node === "string" ? withBreaks(node) : node));
  return toHtml(inParagraphs(lines).filter((block) => block !== PARAGRAPH_END));
}
