// The elements inside a source or a target, of both versions, and what Angular means by them.
import { say } from "../../../base/errors/say";
import { attributeOf, elementsIn, isElement, textIn, type XmlElement, type XmlNode } from "../../xliff/parse-xml";
import { characterOf, type ReadUnit } from "../../xliff/read-units";
import { argument, isChoice, mapBranches, note, type Part } from "../icu/parts";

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

/** What a translation tool puts where the original's code would be: braces, RTF, or elements of its own. */
const TOOL_CODE = /^(\{\}?|\})$|^\{\\[a-z*]|^<\/?(cf|g|x|bx|ex|bpt|ept|ph|run\d+|(mq|sdl|w):[\w-]+)[\s/>]/;
const NUMBERED_PAIR = /^(\{\/?\d+[}>]|<\/?\d+[}>])$/;
const XML_ESCAPES: Record<string, string> = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };

/** The original's own code, such as `<b>` or `%s`. Empty if the element holds none, `undefined` if only a tool's. */
function originalCode(element: XmlElement, native: string): string | undefined {
  const wrapped = /^<mq:(?:rxt|rxt-req|ch)\s(?:[^>"]|"[^"]*")*?\bval="([^"]*)"/.exec(native)?.[1];
  if (wrapped) return wrapped.replace(/&(\w+);/g, (escape, name: string) => XML_ESCAPES[name] ?? escape);
  const isPaired = element.name !== "ph" && element.name !== "x";
  return TOOL_CODE.test(native) || (isPaired && NUMBERED_PAIR.test(native)) ? undefined : native;
}

/** Older versions of Angular give no markup, only names such as `START_BOLD_TEXT` and `CLOSE_TAG_SPAN`. */
function markupNamed(name: string, type: string | undefined): string | undefined {
  const [, side, rest = ""] = /^(START_|CLOSE_)?(.*?)(?:_\d+)?$/s.exec(name) ?? [];
  const tag = ANGULAR_TAGS.get(rest) ?? /^TAG_(\w+)/.exec(rest)?.[1] ?? (side && /^x-(\w+)$/.exec(type ?? "")?.[1]);
  return tag ? `<${side === "CLOSE_" ? "/" : ""}${tag.toLowerCase().replaceAll("_", "-")}>` : undefined;
}

function readPlaceholder(element: XmlElement, shown: string | undefined): Part[] {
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

export function readInline(nodes: readonly XmlNode[], unit: ReadUnit): InlineText {
  if (!nodes.some(isElement)) return { text: nodes.join(""), gaps: [] };
  const gaps: Part[][] = [];
  const gap = (parts: Part[]): string => `\uFFFE${gaps.push(parts) - 1}\uFFFF`;
  const data = new Map(
    elementsIn(unit.element, "originalData")
      .flatMap((list) => elementsIn(list))
      .map((item) => [attributeOf(item, "id"), textIn(item)]),
  );
  const codeOf = (element: XmlElement, reference: string, held = ""): string | undefined =>
    originalCode(element, held || (data.get(attributeOf(element, reference) ?? "") ?? ""));
  // Translation tools drop `equiv-text` from the target, and the source still has it.
  const inSource = new Map(
    unit.source.filter(isElement).flatMap((x) => (x.name === "x" ? [[attributeOf(x, "id"), x] as const] : [])),
  );
  const leftOut = ({ name }: XmlElement): string =>
    gap([
      note(
        say("{element} stands for formatting that the file does not hold, and was left out.", { element: `<${name}>` }),
      ),
    ]);

  function side(pair: XmlElement, end: "Start" | "End"): string {
    const named = markupNamed(attributeOf(pair, `equiv${end}`) ?? "", undefined);
    const markup = codeOf(pair, `dataRef${end}`) || originalCode(pair, attributeOf(pair, `disp${end}`) ?? "") || named;
    return markup ? gap([markup]) : leftOut(pair);
  }

  function read(node: XmlNode): string {
    if (!isElement(node)) return node;
    const inner = node.children.map(read).join("");
    const shown =
      attributeOf(node, "equiv-text", "disp") ?? attributeOf(inSource.get(attributeOf(node, "id")), "equiv-text");
    switch (node.name) {
      case "x":
      case "ph": {
        const code = codeOf(node, "dataRef", inner);
        return code || (code === undefined && !shown ? leftOut(node) : gap(readPlaceholder(node, shown)));
      }
      case "pc":
        return side(node, "Start") + inner + side(node, "End");
      case "g":
        return leftOut(node) + inner;
      case "bpt":
      case "ept":
      case "it":
      case "bx":
      case "ex":
      case "sc":
      case "ec":
        return codeOf(node, "dataRef", inner) || originalCode(node, shown ?? "") || leftOut(node);
      case "cp":
        return characterOf(node);
      default:
        return inner;
    }
  }

  return { text: nodes.map(read).join(""), gaps };
}

export function fillGaps(parts: readonly Part[], gaps: readonly Part[][]): Part[] {
  return parts.flatMap((part): Part[] => {
    if (isChoice(part)) return [mapBranches(part, (inner) => fillGaps(inner, gaps))];
    if (typeof part !== "string") return [part];
    return part.split(GAP).flatMap((piece, at) => (at % 2 ? (gaps[Number(piece)] ?? []) : [piece]));
  });
}
