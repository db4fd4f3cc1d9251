import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { hasIcuEscape, REVISION_KEY } from "../export-marks";
import { MAX_DEPTH, MAX_KEYS } from "../limits";
import { malformed, tooDeep, tooMany } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

/** The parser recurses, and would first take its time over a file of nothing but brackets or commas. */
function checkSize(text: string): void {
  let [depth, keys] = [0, 0];
  for (const { 0: token, index } of text.matchAll(
    /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[[\]{},]/g,
  )) {
    if ((token === "," || token === "[" || token === "{") && ++keys > MAX_KEYS) throw tooMany();
    if (token === "]" || token === "}") depth--;
    if ((token === "[" || token === "{") && ++depth > MAX_DEPTH) throw tooDeep(text.slice(0, index).split("\n").length);
  }
}

function parseValue(text: string): ValueNode {
  try {
    return parse(text, { mode: "jsonc", allowTrailingCommas: true }).body;
  } catch (error) {
    const { line, message } = error as Error & { line?: number };
    throw malformed(line ?? text.trimEnd().split("\n").length, "JSON", message.replace(/ \(\d+:\d+\)$/, ""));
  }
}

export function parseJson(text: string): TreeDocument {
  function toNode(name: string, value: ValueNode, line = value.loc.start.line): TreeNode {
    if (value.type === "Array")
      return { name, line, isList: true, children: value.elements.map((item, at) => toNode(String(at), item.value)) };
    if (value.type === "Object") {
      const children = value.members.map(({ name: key, value: inner, loc }) =>
        toNode(key.type === "String" ? key.value : key.name, inner, loc.start.line),
      );
      return { name, line, children };
    }
    if (value.type === "Null") return { name, line };
    return {
      name,
      line,
      text: value.type === "String" ? value.value : text.slice(value.loc.start.offset, value.loc.end.offset),
    };
  }

  if (!text.trim()) return { root: { name: "", children: [] } };
  checkSize(text);
  const value = parseValue(text);
  const root = toNode("", value);
  const members = value.type === "Object" ? value.members : [];
  const at = members.findIndex(
    (member, index) => member.value.type === "Number" && REVISION_KEY.test(root.children?.[index]?.name ?? ""),
  );
  if (at < 0) return { root, isMarkedIcu: hasIcuEscape(text) };
  return {
    root: { ...root, children: root.children?.toSpliced(at, 1) },
    isMarkedIcu: true,
    revision: Number(root.children?.[at]?.text),
  };
}
