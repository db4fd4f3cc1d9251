// INI as Go programs write it. The parsers on npm cut a text at `;` and `#`, and know neither backticks nor `"""`.
import { malformed } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

const ASSIGNMENT = /^(?:"([^"]+)"\s*|`([^`]+)`\s*|([^=]+)(?==)|([^:]+))[=:]([^]*)$/;

export function parseIni(text: string): TreeDocument {
  const lines = text.split("\n");
  const top: TreeNode[] = [];
  let section = top;
  let at = 0;

  function readQuoted(start: string, quote: string): string {
    const line = at + 1;
    const pieces = [start.slice(quote.length)];
    while (!pieces.at(-1)?.includes(quote)) {
      if (++at === lines.length) throw malformed(line, "INI", start);
      pieces.push(lines[at] ?? "");
    }
    const whole = pieces.join("\n");
    return whole.slice(0, whole.lastIndexOf(quote));
  }

  function readValue(start: string): string {
    if (start.startsWith('"""')) return readQuoted(start, '"""');
    // A text may also just begin with a word in backticks.
    if (start.startsWith("`") && !/^`[^`]*`.*[^`]$/.test(start)) return readQuoted(start, "`");
    const pieces = [start];
    while (pieces.at(-1)?.endsWith("\\") && at + 1 < lines.length) pieces.push(lines[++at]?.trim() ?? "");
    const value = pieces.map((piece, index) => (index < pieces.length - 1 ? piece.slice(0, -1) : piece)).join("");
    const [, doubleQuoted, singleQuoted] = /^"((?:[^"\\]|\\.)*)"$|^'([^']*)'$/.exec(value) ?? [];
    return doubleQuoted?.replaceAll('\\"', '"') ?? singleQuoted ?? value;
  }

  for (; at < lines.length; at++) {
    const [line, content] = [at + 1, lines[at]?.trim() ?? ""];
    if (!content || /^[;#]/.test(content)) continue;
    const heading = /^\[([^\]]*)\]\s*(?:[;#].*)?$/.exec(content)?.[1]?.trim();
    if (heading !== undefined) {
      section = heading === "DEFAULT" || !heading ? top : [];
      if (section !== top) top.push({ name: heading, line, children: section });
      continue;
    }
    const [, quoted, ticked, beforeEquals, beforeColon, value] = ASSIGNMENT.exec(content) ?? [];
    if (value === undefined) throw malformed(line, "INI", content);
    section.push({
      name: quoted ?? ticked ?? (beforeEquals ?? beforeColon ?? "").trim(),
      line,
      text: readValue(value.trim()),
    });
  }
  return { root: { name: "", children: top } };
}
