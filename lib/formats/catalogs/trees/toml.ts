import { parse, TomlError } from "smol-toml";
import { MAX_DEPTH, MAX_KEYS } from "../limits";
import { malformed, tooDeep, tooMany } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

function toNode(name: string, value: unknown, depth: number): TreeNode {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (value instanceof Date) return { name, text: value.toISOString() };
  if (typeof value !== "object" || value === null) return { name, text: String(value) };
  const children = Object.entries(value).map(([key, inner]) => toNode(key, inner, depth + 1));
  return { name, children, isList: Array.isArray(value) };
}

const TEXTS_AND_SIGNS =
  /"""[^]*?(?:"""|$)|\x27{3}[^]*?(?:\x27{3}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*|[,=.[\n]/g;

/** The parser limits neither lists nor dotted keys. */
function checkSize(text: string): void {
  let [dots, keys] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TEXTS_AND_SIGNS)) {
    if (token === "." && ++dots > MAX_DEPTH) throw tooDeep(text.slice(0, index).split("\n").length);
    if (/^[,=[\n]$/.test(token)) dots = 0;
    if (/^[,=[.]$/.test(token) && ++keys > MAX_KEYS) throw tooMany();
  }
}

/** The parser tells the line of an error, but not of a key. */
export function parseToml(text: string): TreeDocument {
  checkSize(text);
  try {
    return { root: toNode("", parse(text, { maxDepth: MAX_DEPTH, integersAsBigInt: "asNeeded" }), 0) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.replace("Invalid TOML document: ", "");
    throw reason.includes("excessively nested") ? tooDeep(error.line) : malformed(error.line, "TOML", reason);
  }
}
