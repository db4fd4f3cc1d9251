const MARKS: Record<string, [open: string, close: string]> = {
  p: ["", "\n"],
  h2: ["## ", "\n"],
  h3: ["### ", "\n"],
  li: ["• ", ""],
  blockquote: ["❝ ", ""],
  br: ["\n", ""],
  strong: ["**", "**"],
  em: ["*", "*"],
  u: ["_", "_"],
  s: ["~", "~"],
  code: ["`", "`"],
};

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00A0" };

/** Stored rich text as plain text in which the formatting still shows, for diffs and lists. Never render it as HTML. */
export function readableText(html: string): string {
  return html
    .replace(/<a href="([^"]*)">(.*?)<\/a>/gs, "[$2]($1)")
    .replace(/<(\/?)(\w+)[^>]*>/g, (_tag, closes: string, name: string) => MARKS[name]?.[closes ? 1 : 0] ?? "")
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (entity, name: string) => CHARACTERS[name] ?? entity)
    .trimEnd();
}
