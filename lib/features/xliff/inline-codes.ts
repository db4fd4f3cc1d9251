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
};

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
    const code = { id: String(codes.push(node)), kind: CODE_TYPES[node.tag] ?? `x-html-${node.tag}` };
    return [node.tag === "br" ? code : { ...code, children: encode(node.children, codes) }];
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
      const isPair = code !== undefined && "tag" in code && code.tag !== "br";
      if (!code || isPair !== (part.children !== undefined))
        problem ??= say("The formatting code {id} is not in the source, is used twice, or has changed its kind.", {
          id: part.id,
        });
      if (!code) return [];
      return ["character" in code ? code.character : { ...code, children: decode(part.children ?? []) }];
    });

  const nodes = decode(target);
  const [lost] = unused.keys();
  problem ??= lost && say("The formatting code {lost} of the source is missing.", { lost });
  return problem ? { problem } : { text: field.type === "richText" ? toHtml(nodes) : nodes.join("") };
}
