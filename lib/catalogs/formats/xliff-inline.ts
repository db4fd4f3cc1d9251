// The elements inside a source or a target, of both versions, and what Angular means by them.
import type { Element } from "@xmldom/xmldom";
import { say } from "../../errors/say";
import { elementsIn, isElement } from "../../xliff/parse-xml";
import { argument, isChoice, mapBranches, note, type Part } from "../icu/parts";
import { MAX_DEPTH } from "../limits";
import { tooDeep } from "../problems";

/** A text in which each placeholder element is a numbered gap, so that any syntax can be parsed around them. */
export interface InlineText {
  text: string;
  gaps: Part[][];
}

// Noncharacters, which XML does not allow in a text.
const GAP = /\uFFFE(\d+)\uFFFF/;
const ANGULAR_TAGS = new Map([
  ["LINK", "a"],
  ["BOLD_TEXT", "b"],
  ["ITALIC_TEXT", "i"],
  ["EMPHASISED_TEXT", "em"],
  ["PARAGRAPH", "p"],
  ["LINE_BREAK", "br"],
  ["HORIZONTAL_RULE", "hr"],
]);

export const attributeOf = (element: Element | undefined, ...names: string[]): string | undefined =>
  names.map((name) => element?.getAttribute(name)).find(Boolean) ?? undefined;

/** Older versions of Angular give no markup, only names such as `START_BOLD_TEXT` and `CLOSE_TAG_SPAN`. */
function markupNamed(name: string, type: string | undefined): string | undefined {
  const [, side, rest = ""] = /^(START_|CLOSE_)?(.*?)(?:_\d+)?$/s.exec(name) ?? [];
  const tag = ANGULAR_TAGS.get(rest) ?? /^TAG_(\w+)/.exec(rest)?.[1] ?? (side && /^x-(\w+)$/.exec(type ?? "")?.[1]);
  return tag ? `<${side === "CLOSE_" ? "/" : ""}${tag.toLowerCase().replaceAll("_", "-")}>` : undefined;
}

function readPlaceholder(element: Element, shown: string | undefined): Part[] {
  const name = attributeOf(element, "equiv", "id") ?? "";
  if (shown?.startsWith("<")) return [shown];
  const markup = markupNamed(name, attributeOf(element, "ctype"));
  if (markup) return [markup];
  // Angular keeps a plural or select inside a sentence as a unit of its own.
  const unit = attributeOf(element, "xid");
  if (unit) return [{ kind: "reference", keys: [unit], source: shown ?? name }];
  if (/^ICU(_\d+)?$/.test(name)) return argument(name, { lost: shown ?? name });
  const [, variable, pipe] = /^\{\{\s*([\w$.]+)(?:\(\))?\s*(\|[^]*)?\}\}$/.exec(shown ?? "") ?? [];
  return argument(variable ?? name, { lost: pipe && shown });
}

export function readInline(parents: readonly Element[], unit: Element): InlineText {
  const gaps: Part[][] = [];
  const gap = (parts: Part[]): string => `\uFFFE${gaps.push(parts) - 1}\uFFFF`;
  const data = new Map(
    elementsIn(unit, "originalData")
      .flatMap((list) => elementsIn(list))
      .map((item) => [item.getAttribute("id"), item.textContent]),
  );
  const dataOf = (element: Element, name: string): string | undefined =>
    data.get(element.getAttribute(name) ?? "") ?? undefined;
  // Translation tools drop `equiv-text` from the target, and the source still has it.
  const inSource = new Map(
    elementsIn(unit, "source")
      .flatMap((source) => elementsIn(source, "x"))
      .map((x) => [x.getAttribute("id"), x]),
  );
  const leftOut = (element: Element): string =>
    gap([
      note(
        say("{element} stands for formatting that the file does not hold, and was left out.", {
          element: `<${element.tagName}>`,
        }),
      ),
    ]);

  function side(pair: Element, end: "Start" | "End"): string {
    const named = markupNamed(attributeOf(pair, `equiv${end}`) ?? "", undefined);
    const markup = dataOf(pair, `dataRef${end}`) ?? attributeOf(pair, `disp${end}`) ?? named;
    return markup ? gap([markup]) : leftOut(pair);
  }

  function read(element: Element, depth: number): string {
    if (depth > MAX_DEPTH) throw tooDeep(element.lineNumber);
    const inner = [...element.childNodes]
      .map((node) => {
        if (isElement(node)) return read(node, depth + 1);
        return node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE ? node.nodeValue : "";
      })
      .join("");
    const shown =
      attributeOf(element, "equiv-text", "disp") ?? attributeOf(inSource.get(element.getAttribute("id")), "equiv-text");
    switch (element.localName) {
      case "x":
      case "ph":
        return inner || dataOf(element, "dataRef") || gap(readPlaceholder(element, shown));
      case "pc":
        return side(element, "Start") + inner + side(element, "End");
      case "g":
        return leftOut(element) + inner;
      case "bx":
      case "ex":
      case "sc":
      case "ec":
        return dataOf(element, "dataRef") ?? shown ?? leftOut(element);
      case "cp":
        return String.fromCharCode(parseInt(attributeOf(element, "hex") ?? "", 16));
      default:
        return inner;
    }
  }

  return { text: parents.map((parent) => read(parent, 0)).join(""), gaps };
}

export function fillGaps(parts: readonly Part[], gaps: readonly Part[][]): Part[] {
  return parts.flatMap((part): Part[] => {
    if (isChoice(part)) return [mapBranches(part, (inner) => fillGaps(inner, gaps))];
    if (typeof part !== "string") return [part];
    return part.split(GAP).flatMap((piece, at) => (at % 2 ? (gaps[Number(piece)] ?? []) : [piece]));
  });
}
