import { DomUtils, parseDocument } from "htmlparser2";
import ts from "typescript";
import { quoteIcu } from "../catalogs/icu/to-icu";
import { nodesIn, type Place, placeOf } from "./source-files";
import { literalOf } from "./translators";

/** Words for the reader that stand in JSX and not in a catalog. */
export interface HardCoded extends Place {
  node: ts.Node;
  /** What a call would take the place of. */
  start: number;
  end: number;
  /** ICU. */
  text: string;
  /** The code of each argument, by its name. */
  values: Map<string, string>;
  /** It is one part of a sentence that has markup or logic in it, which a person has to put together. */
  isFragment: boolean;
}

const ATTRIBUTES = ["placeholder", "alt", "title", "aria-label"];
const NOT_PROSE = ["code", "pre", "kbd", "script", "style"];
const IGNORE = "i18n-ignore";

const hasWords = (text: string): boolean => /\p{L}/u.test(text);
const decode = (text: string): string => DomUtils.textContent(parseDocument(text.replaceAll("<", "&lt;")));

/** As JSX reads it: space around a line break is one space between words, and nothing at either end. */
const cook = (text: string): string =>
  decode(text.replace(/^[ \t]*(\r?\n[ \t]*)+|[ \t]*(\r?\n[ \t]*)+$/g, "").replace(/[ \t]*(\r?\n[ \t]*)+/g, " "));

function wordsOf(child: ts.JsxChild): string | undefined {
  if (ts.isJsxText(child)) return cook(child.text);
  return ts.isJsxExpression(child) ? (child.expression ? literalOf(child.expression) : "") : undefined;
}

function argumentOf(child: ts.JsxChild): { name: string; code: string } | undefined {
  const value = ts.isJsxExpression(child) ? child.expression : undefined;
  const name =
    value && (ts.isIdentifier(value) ? value.text : ts.isPropertyAccessExpression(value) ? value.name.text : undefined);
  return value && name && /^\w+$/.test(name) && name !== "children" ? { name, code: value.getText() } : undefined;
}

function fromRun(run: readonly ts.JsxChild[], isFragment: boolean): HardCoded[] {
  const isBlank = (child: ts.JsxChild): boolean => wordsOf(child)?.trim() === "";
  const kept = run.slice(
    run.findIndex((child) => !isBlank(child)),
    run.findLastIndex((child) => !isBlank(child)) + 1,
  );
  const [first, last] = [kept[0], kept.at(-1)];
  if (!first || !last || !kept.some((child) => hasWords(wordsOf(child) ?? ""))) return [];
  const values = new Map<string, string>();
  let [text, words] = ["", ""];
  for (const child of kept) {
    const argument = argumentOf(child);
    words += wordsOf(child) ?? "";
    if (!argument) continue;
    const name =
      (values.get(argument.name) ?? argument.code) === argument.code ? argument.name : argument.name + values.size;
    values.set(name, argument.code);
    [text, words] = [`${text}${quoteIcu(words)}{${name}}`, ""];
  }
  const end = last.end - (ts.isJsxText(last) ? last.text.length - last.text.trimEnd().length : 0);
  return [
    {
      ...placeOf(first),
      node: first,
      start: first.getStart(),
      end,
      text: (text + quoteIcu(words)).trim(),
      values,
      isFragment,
    },
  ];
}

/** An element without children, such as an icon or a line break, ends a text without being part of it. */
function fromChildren({ children }: ts.JsxElement | ts.JsxFragment): HardCoded[] {
  const runs: ts.JsxChild[][] = [[]];
  let isMixed = false;
  for (const child of children) {
    if (wordsOf(child) !== undefined || argumentOf(child)) runs.at(-1)?.push(child);
    else runs.push([]);
    isMixed ||= wordsOf(child) === undefined && !argumentOf(child) && !ts.isJsxSelfClosingElement(child);
  }
  return runs.flatMap((run) => fromRun(run, isMixed));
}

function fromAttribute(node: ts.JsxAttribute): HardCoded[] {
  const value = node.initializer;
  if (!value || !ATTRIBUTES.includes(node.name.getText())) return [];
  const words = ts.isStringLiteral(value)
    ? decode(value.text)
    : ts.isJsxExpression(value)
      ? literalOf(value.expression)
      : undefined;
  if (!words || !hasWords(words)) return [];
  return [
    {
      ...placeOf(node),
      node,
      start: value.getStart(),
      end: value.end,
      text: quoteIcu(words),
      values: new Map(),
      isFragment: false,
    },
  ];
}

const isProse = (node: ts.JsxElement): boolean =>
  !NOT_PROSE.includes(node.openingElement.tagName.getText()) && !/\btranslate="no"/.test(node.openingElement.getText());

/** A comment with `i18n-ignore` excuses its line and the next, and one with `i18n-ignore-file` the whole file. */
export function findHardCoded(file: ts.SourceFile): HardCoded[] {
  if (file.text.includes(`${IGNORE}-file`)) return [];
  const lines = file.text.split("\n");
  const sentences = new Set<ts.Node>();
  const found = [...nodesIn(file)].flatMap((node) => {
    if (ts.findAncestor(node, (other) => ts.isJsxElement(other) && !isProse(other))) return [];
    if (ts.isJsxAttribute(node)) return fromAttribute(node);
    if (!ts.isJsxElement(node) && !ts.isJsxFragment(node)) return [];
    const isInSentence = sentences.has(node.parent);
    const texts = fromChildren(node).map((text) => ({ ...text, isFragment: text.isFragment || isInSentence }));
    if (isInSentence || texts.some(({ isFragment }) => isFragment)) sentences.add(node);
    return texts;
  });
  return found
    .filter(({ line }) => !`${lines[line - 2]}${lines[line - 1]}`.includes(IGNORE))
    .sort((a, b) => a.start - b.start);
}
