const MARKS: Record<string, [open: string, close: string]> = {
  p: ["", "\n"],
  h2: ["## ", "\n"],
  h3: ["### ", "\n"],
  li: ["• ", ""],
  blockquote: ["❝ ", ""],
  br: ["\n", ""],
  tr: ["", "|\n"],
  strong: ["**", "**"],
  em: ["*", "*"],
  u: ["_", "_"],
  s: ["~", "~"],
  code: ["`", "`"],
};

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00A0" };

const withMarks = (html: string): string =>
  html.replace(/<(\/?)(\w+)[^>]*>/g, (_tag, closes: string, name: string) => MARKS[name]?.[closes ? 1 : 0] ?? "");

/** On one line, behind a bar for each column that it spans. A header's bar is double. */
function cellText(_cell: string, tag: string, attributes: string, content: string): string {
  const columns = Math.min(Number(/colspan="(\d+)"/.exec(attributes)?.[1] ?? 1), 100);
  return `${(tag === "th" ? "‖" : "|").repeat(columns)} ${withMarks(content).trim().replaceAll("\n", " / ")} `;
}

/** Stored rich text as plain text in which the formatting still shows, for diffs and lists. Never render it as HTML. */
export function readableText(html: string): string {
  const flattened = html
    .replace(/<a (?:href|data-record)="([^"]*)"[^>]*>(.*?)<\/a>/gs, "[$2]($1)")
    .replace(/<img data-media="(\d+)"[^>]*? alt="([^"]*)"[^>]*>/g, "![$2](#$1)\n")
    .replace(/<(t[hd])\b([^>]*)>(.*?)<\/\1>/gs, cellText);
  return withMarks(flattened)
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (entity, name: string) => CHARACTERS[name] ?? entity)
    .trimEnd();
}
