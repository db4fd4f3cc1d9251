import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Pair,
  parseAllDocuments,
} from "yaml";
import { say } from "../../../base/errors/say";
import { revisionIn, YAML_MARK } from "../export-marks";
import { MAX_ALIASED_KEYS, MAX_DEPTH, MAX_KEYS } from "../limits";
import { malformed, tooDeep, tooLarge, tooMany } from "../problems";
import type { TreeDocument, TreeNode } from "./tree";

/** With its indentation, its text and a comment. */
const TOKENS_A_KEY = 12;
const NULL = /^(~|null|Null|NULL|)$/;
/** The parser is slow over many keys and deep nesting, and the lexer alone is not. */
function checkSize(text: string): void {
  let [line, keys, brackets, dashes, tokens] = [1, 0, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") brackets++;
    if ((token === "]" || token === "}") && brackets > 0) brackets--;
    if (token === "-" || token === "?" || (token === ":" && brackets === 0)) dashes++;
    if (brackets + dashes > MAX_DEPTH) throw tooDeep(line);
    if (/^(---|[-?:,[{])$/.test(token) && ++keys > MAX_KEYS) throw tooMany();
    if (++tokens > MAX_KEYS * TOKENS_A_KEY) throw tooMany();
    if (!token.includes("\n")) continue;
    line += token.split("\n").length - 1;
    dashes = 0;
  }
}

const isMergeKey = (key: unknown): boolean => isScalar(key) && key.type === "PLAIN" && key.value === "<<";

const QUOTED_VALUE = /^( *)(?:- +|[^\n"'#]{1,200}: +)(?:"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*')(?= *$)/gm;

// The failsafe schema keeps every scalar as text, so that `no` stays Norwegian.
function parseStrictly(text: string): { documents: Document.Parsed[]; lineCounter: LineCounter } {
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  return { documents, lineCounter };
}

/** Ruby's and Go's parsers let a quoted text go on at any indentation, and catalogs rely on it. */
function parseLeniently(text: string): ReturnType<typeof parseStrictly> {
  const strict = parseStrictly(text);
  if (!strict.documents.some(({ errors }) => errors[0]?.code === "MISSING_CHAR")) return strict;
  const indented = parseStrictly(
    text.replace(QUOTED_VALUE, (pair, indent: string) => pair.replaceAll("\n", `\n${indent.slice(0, 200)}    `)),
  );
  return indented.documents.some(({ errors }) => errors.length > 0) ? strict : indented;
}

export function parseYaml(text: string): TreeDocument {
  checkSize(text);
  const { documents, lineCounter } = parseLeniently(text);
  const lineOf = (node: unknown): number | undefined =>
    isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined;
  const anchors = new Map<string, TreeNode>();
  let aliasedKeys = 0;

  function countAliased(node: TreeNode, depth: number, line?: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(line);
    if (++aliasedKeys > MAX_ALIASED_KEYS)
      throw tooLarge(say("The aliases repeat more than {limit} keys.", { limit: MAX_ALIASED_KEYS }), line);
    for (const child of node.children ?? []) countAliased(child, depth + 1, line);
  }

  function readPairs(pairs: Pair[], depth: number): TreeNode[] {
    const own: TreeNode[] = [];
    const sources: TreeNode[] = [];
    for (const { key, value } of pairs) {
      if (!isScalar(key)) throw malformed(lineOf(key), "YAML", say("A key must be text. Put it in quotes."));
      const node = { ...toNode(value, depth + 1), name: String(key.value), line: lineOf(key) };
      if (isMergeKey(key) && node.children) sources.push(...(node.isList ? node.children : [node]));
      else own.push(node);
    }
    const names = new Set(own.map(({ name }) => name));
    const merged = sources
      .flatMap(({ children = [] }) => children)
      .filter(({ name }) => !names.has(name) && names.add(name));
    return [...merged, ...own];
  }

  function toNode(value: unknown, depth: number): TreeNode {
    const line = lineOf(value);
    if (depth > MAX_DEPTH) throw tooDeep(line);
    if (isAlias(value)) {
      const anchored = anchors.get(value.source);
      if (!anchored) throw malformed(line, "YAML", `*${value.source}`);
      countAliased(anchored, depth, line);
      return anchored;
    }
    const node: TreeNode = { name: "", line, isList: isSeq(value) };
    if (isMap(value)) node.children = readPairs(value.items, depth);
    if (isSeq(value)) node.children = value.items.map((item, at) => ({ ...toNode(item, depth + 1), name: String(at) }));
    if (isScalar(value) && !(value.type === "PLAIN" && NULL.test(String(value.value)))) node.text = String(value.value);
    if (isNode(value) && value.anchor) anchors.set(value.anchor, node);
    return node;
  }

  const roots = documents.map(({ errors: [error], contents }) => {
    if (!error) return toNode(contents, 0);
    const { line } = lineCounter.linePos(error.pos[0]);
    throw error.code === "RESOURCE_EXHAUSTION" ? tooDeep(line) : malformed(line, "YAML", error.message);
  });
  const mark = text.split("\n", 5).find((line) => line.startsWith(YAML_MARK));
  return {
    root: roots.find((root) => root.text) ?? {
      name: "",
      isList: roots[0]?.isList,
      children: roots.flatMap(({ children = [] }) => children),
    },
    isMarkedIcu: mark !== undefined,
    revision: revisionIn(mark),
  };
}
