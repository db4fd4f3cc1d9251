import { Parser } from "htmlparser2";
import { type Said, say } from "../errors/say";
import { isAllowedAddress } from "./safe-address";

const BLOCKS = ["p", "h2", "h3", "ul", "ol", "li", "blockquote"] as const;
const INLINE = ["strong", "em", "u", "s", "code", "a", "br"] as const;

export type Tag = (typeof BLOCKS)[number] | (typeof INLINE)[number];

export interface RichElement {
  tag: Tag;
  /** A link's address. */
  href?: string;
  /** An ordered list's first number. */
  start?: number;
  children: RichNode[];
}

export type RichNode = string | RichElement;

const TAGS: readonly string[] = [...BLOCKS, ...INLINE];
const SYNONYMS = new Map([
  ["b", "strong"],
  ["i", "em"],
]);
const MAX_DEPTH = 40;

/** These only group or style their content, which is kept without them. */
const WRAPPERS = ["div", "span"];
const HARMLESS_ATTRIBUTE = /^(class|style|id|lang|dir|align|title|data-.*)$/;
/** Without its wrapper, such text would come to light. */
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;

function strayAttribute(tag: string, attributes: Record<string, string>): string | undefined {
  const names = Object.keys(attributes);
  if (!WRAPPERS.includes(tag)) return names.find((name) => name !== { a: "href", ol: "start" }[tag]);
  return HIDING_STYLE.test(attributes.style ?? "") ? "style" : names.find((name) => !HARMLESS_ATTRIBUTE.test(name));
}

function elementProblem(tag: string, attributes: Record<string, string>): Said | undefined {
  if (!TAGS.includes(tag) && !WRAPPERS.includes(tag))
    return say("Formatted text cannot hold {element}. It can hold {choices}.", {
      element: `<${tag}>`,
      choices: TAGS.join(", "),
    });
  const stray = strayAttribute(tag, attributes);
  if (stray) return say('{element} cannot have the attribute "{stray}".', { element: `<${tag}>`, stray });
  if (tag === "a" && !isAllowedAddress(attributes.href ?? ""))
    return say("A link must start with https://, http://, mailto:, tel:, / or #.");
  return undefined;
}

const isBlock = (node: RichNode): boolean => typeof node !== "string" && BLOCKS.includes(node.tag as never);

/** Makes a paragraph of each run of text between blocks. */
export function inParagraphs(nodes: readonly RichNode[]): RichNode[] {
  const blocks: RichNode[] = [];
  let run: RichNode[] = [];
  function endRun(): void {
    if (hasText(run)) blocks.push({ tag: "p", children: run });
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
  holdsBlocks: boolean;
  /** A `div` stands on lines of its own, so its text must not run into its neighbours'. */
  isDiv?: boolean;
}

/** The nodes hold only what is allowed, whatever the input. The first thing that had to be left out is the problem. */
export function parseRichText(html: string): { nodes: RichNode[]; problem: Said | undefined } {
  const root: Open = { children: [], holdsBlocks: true };
  const open = [root];
  let problem: Said | undefined;
  let needsBreak: RichNode[] | undefined;
  function add(node: RichNode): void {
    const { children } = open.at(-1) ?? root;
    if (needsBreak === children && (typeof node !== "string" || node.trim())) {
      if (hasText(children.slice(-2)) && (children.at(-1) as RichElement).tag !== "br")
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
      const refused = open.length > MAX_DEPTH ? say("This is nested too deeply.") : elementProblem(tag, attributes);
      problem ??= refused;
      const { children, holdsBlocks } = open.at(-1) ?? root;
      if (refused || tag === "span") return void open.push({ children, holdsBlocks });
      if (tag === "div") {
        if (!holdsBlocks) needsBreak = children;
        return void open.push({ children: holdsBlocks ? [] : children, holdsBlocks, isDiv: true });
      }
      const element = {
        tag: tag as Tag,
        href: attributes.href,
        start: parseInt(attributes.start ?? "", 10) || undefined,
        children: [],
      };
      add(element);
      open.push({ children: element.children, holdsBlocks: ["li", "blockquote", "ul", "ol"].includes(tag) });
    },
    onclosetag() {
      const { children, holdsBlocks, isDiv } = open.pop() ?? root;
      if (isDiv && holdsBlocks) inParagraphs(children).forEach(add);
      else if (isDiv) needsBreak = children;
    },
    ontext: add,
  });
  parser.end(html);
  return { nodes: root.children, problem };
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00A0": "&nbsp;" };
const escape = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => ESCAPES[character] ?? character);

function serialize(node: RichNode): string {
  if (typeof node === "string") return escape(node, /[&<>\u00A0]/g);
  const { tag, href, start, children } = node;
  if (tag === "br") return "<br>";
  const attribute = href ? ` href="${escape(href, /[&<>"]/g)}"` : start ? ` start="${start}"` : "";
  return `<${tag}${attribute}>${children.map(serialize).join("")}</${tag}>`;
}

export function hasText(nodes: readonly RichNode[]): boolean {
  return nodes.some((node) => (typeof node === "string" ? node.trim() !== "" : hasText(node.children)));
}

/** One spelling for each text, as a browser would write it. Markup without any text is empty. */
export function toHtml(nodes: readonly RichNode[]): string {
  return hasText(nodes) ? nodes.map(serialize).join("") : "";
}
