import { Parser } from "htmlparser2";
import { type Said, say } from "../errors/say";
import {
  type Attributes,
  ATTRIBUTES,
  BLOCKS,
  elementProblem,
  HOLDS_BLOCKS,
  holdsOnlyParts,
  keptAttributes,
  placeProblem,
  ROW_GROUPS,
  type Tag,
} from "./elements";

export interface RichElement {
  tag: Tag;
  attributes?: Attributes;
  children: RichNode[];
}

export type RichNode = string | RichElement;

const SYNONYMS = new Map([
  ["b", "strong"],
  ["i", "em"],
]);
const MAX_DEPTH = 40;

const isBlock = (node: RichNode): boolean => typeof node !== "string" && BLOCKS.includes(node.tag as never);

/** Makes a paragraph of each run of text between blocks. */
export function inParagraphs(nodes: readonly RichNode[]): RichNode[] {
  const blocks: RichNode[] = [];
  let run: RichNode[] = [];
  function endRun(): void {
    if (hasContent(run)) blocks.push({ tag: "p", children: run });
    run = [];
  }
  for (const node of nodes) {
    if (isBlock(node)) endRun();
    (isBlock(node) ? blocks : run).push(node);
  }
  endRun();
  return blocks;
}

/** An element that the parser is inside. One that is left out shares the children of its parent. */
interface Open {
  children: RichNode[];
  /** The elements that are kept, down to this one. */
  around: readonly Tag[];
  /** A `div` stands on lines of its own, so its text must not run into its neighbours'. */
  isDiv?: boolean;
}

const holdsBlocks = ({ around }: Open): boolean => around.slice(-1).every((tag) => HOLDS_BLOCKS.includes(tag));

/** The nodes hold only what is allowed, whatever the input. The first thing that had to be left out is the problem. */
export function parseRichText(html: string): { nodes: RichNode[]; problem: Said | undefined } {
  const root: Open = { children: [], around: [] };
  const open = [root];
  let problem: Said | undefined;
  let needsBreak: RichNode[] | undefined;
  function add(node: RichNode): void {
    const { children } = open.at(-1) ?? root;
    if (needsBreak === children && (typeof node !== "string" || node.trim())) {
      if (hasContent(children.slice(-2)) && (children.at(-1) as RichElement).tag !== "br")
        children.push({ tag: "br", children: [] });
      needsBreak = undefined;
    }
    const last = children.at(-1);
    if (typeof node === "string" && typeof last === "string") children[children.length - 1] = last + node;
    else children.push(node);
  }
  const parser = new Parser({
    onopentag(name, attributes) {
      const tag = SYNONYMS.get(name) ?? name;
      const parent = open.at(-1) ?? root;
      const { children, around } = parent;
      const refused =
        open.length > MAX_DEPTH
          ? say("This is nested too deeply.")
          : (elementProblem(tag, attributes) ?? placeProblem(tag, around));
      problem ??= refused;
      if (refused || tag === "span" || ROW_GROUPS.includes(tag)) return void open.push({ children, around });
      if (tag === "div") {
        if (!holdsBlocks(parent)) needsBreak = children;
        return void open.push({ children: holdsBlocks(parent) ? [] : children, around, isDiv: true });
      }
      const element = { tag: tag as Tag, attributes: keptAttributes(tag, attributes), children: [] };
      add(element);
      open.push({ children: element.children, around: [...around, element.tag] });
    },
    onclosetag() {
      const closed = open.pop() ?? root;
      if (closed.isDiv && holdsBlocks(closed)) inParagraphs(closed.children).forEach(add);
      else if (closed.isDiv) needsBreak = closed.children;
    },
    ontext(text) {
      const { around } = open.at(-1) ?? root;
      if (!holdsOnlyParts(around.at(-1))) add(text);
      else if (text.trim()) problem ??= placeProblem(undefined, around);
    },
  });
  parser.end(html);
  return { nodes: root.children, problem };
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00A0": "&nbsp;" };
const escape = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => ESCAPES[character] ?? character);

function serialize(node: RichNode): string {
  if (typeof node === "string") return escape(node, /[&<>\u00A0]/g);
  const { tag, attributes = {}, children } = node;
  const written = (ATTRIBUTES[tag] ?? []).map((name) => {
    const value = attributes[name];
    return value === undefined ? "" : ` ${name}="${escape(value, /[&<>"]/g)}"`;
  });
  const start = `<${tag}${written.join("")}>`;
  if (tag === "br" || tag === "img") return start;
  const inner = children.map(serialize).join("");
  return `${start}${tag === "table" ? `<tbody>${inner}</tbody>` : inner}</${tag}>`;
}

function hasContent(nodes: readonly RichNode[]): boolean {
  return nodes.some((node) =>
    typeof node === "string" ? node.trim() !== "" : node.tag === "img" || hasContent(node.children),
  );
}

/** One spelling for each text, as a browser would write it. Markup without any text or image is empty. */
export function toHtml(nodes: readonly RichNode[]): string {
  return hasContent(nodes) ? nodes.map(serialize).join("") : "";
}

/** The nodes with each element changed, the innermost first. */
export function mapElements(
  nodes: readonly RichNode[],
  change: (element: RichElement) => RichNode | RichNode[],
): RichNode[] {
  return nodes.flatMap((node) =>
    typeof node === "string" ? node : change({ ...node, children: mapElements(node.children, change) }),
  );
}
