// An ICU message as a tree that can be rearranged and printed again.
import { type MessageFormatElement, TYPE } from "@formatjs/icu-messageformat-parser";
import { hasTags, parseMessage } from "../../../formats/messages/check-message";
import { replaceIncludes } from "../../../formats/messages/format/includes";

export interface Selector {
  argument: string;
  type: "cardinal" | "ordinal" | "select";
  offset: number;
}

export type Choice = Selector & { kind: "choice"; options: Map<string, Node[]> };

/** A placeholder or an include, as it is written. `number` names its argument, if it may show that as a plain number. */
export type Placeholder = { kind: "placeholder"; icu: string; number?: string };

export type Count = { kind: "count"; of: Selector };

export type Node = string | Choice | Placeholder | Count | { kind: "tag"; name: string; children: Node[] };

const INCLUDE = "almanacInclude";
const KEYWORDS = { cardinal: "plural", ordinal: "selectordinal", select: "select" };

export const isSameSelector = (a: Selector, b: Selector): boolean =>
  a.argument === b.argument && a.type === b.type && a.offset === b.offset;

/** Throws if it is not valid ICU. */
export function parseNodes(message: string): Node[] {
  const includes: string[] = [];
  const text = replaceIncludes(message, (key) => `{${INCLUDE}${includes.push(key) - 1}}`);

  function nodeOf(element: MessageFormatElement, within: Selector | undefined): Node {
    if (element.type === TYPE.literal) return element.value;
    if (element.type === TYPE.pound) return within ? { kind: "count", of: within } : "#";
    if (element.type === TYPE.tag)
      return { kind: "tag", name: element.value, children: element.children.map((child) => nodeOf(child, within)) };
    if ("options" in element) {
      const selector: Selector =
        element.type === TYPE.plural
          ? { argument: element.value, type: element.pluralType ?? "cardinal", offset: element.offset }
          : { argument: element.value, type: "select", offset: 0 };
      const options = Object.entries(element.options).map(
        ([name, { value }]) => [name, value.map((child) => nodeOf(child, selector))] as const,
      );
      return { ...selector, kind: "choice", options: new Map(options) };
    }
    if (element.value.startsWith(INCLUDE))
      return { kind: "placeholder", icu: `{@${includes[Number(element.value.slice(INCLUDE.length))]}}` };
    const isPlain = element.type === TYPE.argument || (element.type === TYPE.number && !element.style);
    const icu = text.slice(element.location?.start.offset, element.location?.end.offset);
    return { kind: "placeholder", icu, ...(isPlain && { number: element.value }) };
  }
  return parseMessage(text, !hasTags(text)).map((element) => nodeOf(element, undefined));
}

/** Quotes what ICU would read as syntax, and doubles only the apostrophes that would begin a quotation. */
function printText(text: string, isInPlural: boolean): string {
  const syntax = `[{}${isInPlural ? "#" : ""}]|<(?=[/a-zA-Z])`;
  return text.replace(
    new RegExp(`((?:${syntax})[{}<>#']*)|'+`, "g"),
    (found, quoted: string | undefined, at: number) => {
      const doubled = found.replaceAll("'", "''");
      if (quoted) return `'${doubled}'`;
      return found.length > 1 || /[{}<>#]/.test(text[at + 1] ?? "}") ? doubled : found;
    },
  );
}

/** `within` is the choice whose option they are. */
export function printNodes(nodes: readonly Node[], within?: Selector): string {
  const joined = nodes.reduce<Node[]>((all, node) => {
    const last = all.at(-1);
    return typeof node === "string" && typeof last === "string" ? all.with(-1, last + node) : [...all, node];
  }, []);
  const print = (node: Node): string => {
    if (typeof node === "string") return printText(node, within !== undefined && within.type !== "select");
    if (node.kind === "placeholder") return node.icu;
    if (node.kind === "tag") return `<${node.name}>${printNodes(node.children, within)}</${node.name}>`;
    if (node.kind === "count") {
      if (within && isSameSelector(within, node.of)) return "#";
      const { argument, offset } = node.of;
      return offset === 0 ? `{${argument}, number}` : `{${argument}, plural, offset:${offset} other {#}}`;
    }
    const options = [...node.options].map(([name, option]) => `${name} {${printNodes(option, node)}}`);
    return `{${node.argument}, ${KEYWORDS[node.type]}, ${node.offset ? `offset:${node.offset} ` : ""}${options.join(" ")}}`;
  };
  return joined.map(print).join("");
}
