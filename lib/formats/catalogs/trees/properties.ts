// As java.util.Properties.load reads them.
import { malformed } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

const CONTROLS: Record<string, string> = { t: "\t", n: "\n", f: "\f", r: "\r" };

const withoutIndent = (line = ""): string => line.replace(/^[ \t\f]+/, "");

function isContinued(line: string): boolean {
  let end = line.length;
  while (line[end - 1] === "\\") end--;
  return (line.length - end) % 2 === 1;
}

function unescape(text: string, line: number): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_escape, hex: string | undefined, sign: string, at: number) => {
    if (sign === "u") throw malformed(line, "Java properties", text.slice(at, at + 6));
    return hex ? String.fromCharCode(parseInt(hex, 16)) : (CONTROLS[sign] ?? sign);
  });
}

export function parseProperties(text: string): TreeDocument {
  const lines = text.split("\n");
  const children: TreeNode[] = [];
  let comments: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = at + 1;
    let [whole, piece] = ["", withoutIndent(lines[at])];
    if (!piece || /^[#!]/.test(piece)) {
      if (piece) comments.push(piece.slice(1).trim());
      else comments = [];
      continue;
    }
    for (; isContinued(piece); piece = withoutIndent(lines[++at])) whole += piece.slice(0, -1);
    whole += piece;
    const [start = "", key = ""] = /^((?:[^\\=: \t\f]|\\[^])*)[ \t\f]*[=:]?[ \t\f]*/.exec(whole) ?? [];
    children.push({
      name: unescape(key, line),
      line,
      text: unescape(whole.slice(start.length), line),
      comment: comments.join("\n"),
    });
    comments = [];
  }
  return { root: { name: "", children } };
}
