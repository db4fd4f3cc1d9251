import { parse, TomlError } from "smol-toml";
import { MAX_DEPTH } from "../limits";
import { malformed, tooDeep } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

function toNode(name: string, value: unknown, depth: number): TreeNode {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (value instanceof Date) return { name, text: value.toISOString() };
  if (typeof value !== "object" || value === null) return { name, text: String(value) };
  const children = Object.entries(value).map(([key, inner]) => toNode(key, inner, depth + 1));
  return { name, children, isList: Array.isArray(value) };
}

/** The parser tells the line of an error, but not of a key. */
export function parseToml(text: string): TreeDocument {
  try {
    return { root: toNode("", parse(text, { maxDepth: MAX_DEPTH, integersAsBigInt: "asNeeded" }), 0) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.replace("Invalid TOML document: ", "");
    throw reason.includes("excessively nested") ? tooDeep(error.line) : malformed(error.line, "TOML", reason);
  }
}
