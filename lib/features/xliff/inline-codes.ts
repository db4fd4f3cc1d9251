// Formatting travels as XLIFF's numbered codes, which translation tools show and protect. On the way back, each code is
// looked up in the source that was exported: no markup is ever taken from the file.
import { type Said, say } from "../../base/errors/say";
import { parseRichText, type RichElement, type RichNode, toHtml } from "../../base/rich-text/rich-text";
import type { Field } from "../../model/resources/field";

/** Text, a `<g>` around more of it, or an `<x/>`. */
export type Inline = string | { id: string; kind: string; children?: Inline[] };

type Code = RichElement | { character: string };

const CODE_TYPES: Partial<Record<string, string>> = {
  strong: "bold",
  em: "italic",
  u: "underlined",
  a: "link",
  br: "lb",
  img: "image",
};

/** An image's code encloses its alt text, which is so translated in its place. `undefined` for a code that stands alone. */
function contentOf({ tag, attributes, children }: RichElement): RichNode[] | undefined {
  if (tag === "img") return attributes?.alt ? [attributes.alt] : undefined;
  return tag === "br" ? undefined : children;
}

function withContent(element: RichElement, content: RichNode[]): RichElement | undefined {
  if (element.tag !== "img") return { ...element, children: content };
  const isText = content.every((node) => typeof node === "string");
  return isText ? { ...element, attributes: { ...element.attributes, alt: content.join("") } } : undefined;
}

/** XML cannot hold these, even escaped. */
const NOT_XML = /([\u0001-\u0008\u000B\u000C\u000E-\u001F\uFFFE\uFFFF])/;

const nodesOf = (field: Field, text: string): RichNode[] =>
  field.type === "richText" ? parseRichText(text).nodes : [text];

function encode(nodes: readonly RichNode[], codes: Code[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (typeof node === "string") {
      return node
        .split(NOT_XML)
        .map((piece, position) =>
          position % 2 === 0 ? piece : { id: String(codes.push({ character: piece })), kind: "x-character" },
        );
    }
    const content = contentOf(node);
    // XLIFF has the type `image` only for a code that stands alone.
    const known = node.tag === "img" && content ? undefined : CODE_TYPES[node.tag];
    const code = { id: String(codes.push(node)), kind: known ?? `x-html-${node.tag}` };
    return [content ? { ...code, children: encode(content, codes) } : code];
  });
}

export const toInline = (field: Field, text: string): Inline[] => encode(nodesOf(field, text), []);

export function plainText(inline: readonly Inline[]): string {
  return inline.map((part) => (typeof part === "string" ? part : plainText(part.children ?? []))).join("");
}

/** A translation's text. It must use each code of its source once, in whatever order its language needs. */
export function fromInline(
  field: Field,
  sourceText: string,
  target: readonly Inline[],
): { text: string } | { problem: Said } {
  const codes: Code[] = [];
  encode(nodesOf(field, sourceText), codes);
  const unused = new Map(codes.map((code, position) => [String(position + 1), code]));
  let problem: Said | undefined;

  const decode = (parts: readonly Inline[]): RichNode[] =>
    parts.flatMap((part): RichNode[] => {
      if (typeof part === "string") return [part];
      const code = unused.get(part.id);
      unused.delete(part.id);
      const isPair = code !== undefined && "tag" in code && contentOf(code) !== undefined;
      if (!code || isPair !== (part.children !== undefined))
        problem ??= say("The formatting code {id} is not in the source, is used twice, or has changed its kind.", {
          id: part.id,
        });
      if (!code) return [];
      if ("character" in code) return [code.character];
      const element = withContent(code, decode(part.children ?? []));
      if (!element)
        problem ??= say("The formatting code {id} is an image, and can hold only its alt text.", { id: part.id });
      return element ? [element] : [];
    });

  const nodes = decode(target);
  const [lost] = unused.keys();
  problem ??= lost && say("The formatting code {lost} of the source is missing.", { lost });
  return problem ? { problem } : { text: field.type === "richText" ? toHtml(nodes) : nodes.join("") };
}
