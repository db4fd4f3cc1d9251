import { Parser } from "htmlparser2";
import { say } from "../errors/say";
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

function elementProblem(tag: string, attributes: Record<string, string>): string | undefined {
  if (!TAGS.includes(tag))
    return say("Formatted text cannot hold {element}. It can hold {choices}.", {
      element: `<${tag}>`,
      choices: TAGS.join(", "),
    });
  const allowed = { a: "href", ol: "start" }[tag];
  const stray = Object.keys(attributes).find((name) => name !== allowed);
  if (stray) return say('{element} cannot have the attribute "{stray}".', { element: `<${tag}>`, stray });
  if (tag === "a" && !isAllowedAddress(attributes.href ?? ""))
    return say("A link must start with https://, http://, mailto:, tel:, / or #.");
  return undefined;
}

/** The nodes hold only what is allowed, whatever the input. The first thing that had to be left out is the problem. */
export function parseRichText(html: string): { nodes: RichNode[]; problem: string | undefined } {
  const nodes: RichNode[] = [];
  const open: RichNode[][] = [nodes];
  let problem: string | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      const tag = SYNONYMS.get(name) ?? name;
      const refused = open.length > MAX_DEPTH ? say("This is nested too deeply.") : elementProblem(tag, attributes);
      problem ??= refused;
      const parent = open.at(-1) ?? nodes;
      if (refused) return void open.push(parent);
      const element = {
        tag: tag as Tag,
        href: attributes.href,
        start: parseInt(attributes.start ?? "", 10) || undefined,
        children: [],
      };
      parent.push(element);
      open.push(element.children);
    },
    onclosetag: () => void open.pop(),
    ontext(text) {
      const siblings = open.at(-1) ?? nodes;
      const last = siblings.at(-1);
      if (typeof last === "string") siblings[siblings.length - 1] = last + text;
      else siblings.push(text);
    },
  });
  parser.end(html);
  return { nodes, problem };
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
