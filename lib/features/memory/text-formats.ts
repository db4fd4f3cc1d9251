// The same words can stand in a plain field, in rich text and in a message. These tell the words from their spelling.
import { type MessageFormatElement, TYPE } from "@formatjs/icu-messageformat-parser";
import { parseMessage } from "../../formats/messages/check-message";
import type { Field } from "../../model/resources/field";
import type { TextFormat } from "../../schema/translation-tables";

export const formatOf = ({ type }: Pick<Field, "type">): TextFormat => (type === "richText" ? "html" : "text");

const CHARACTERS: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00A0" };
export const escaped = (text: string): string =>
  text.replace(/[&<>\u00A0]/g, (one) => `&${Object.keys(CHARACTERS).find((name) => CHARACTERS[name] === one)};`);
export const unescaped = (html: string): string =>
  html.replace(/&(\w+);/g, (entity, name) => CHARACTERS[name] ?? entity);

function parsed(icu: string): MessageFormatElement[] | undefined {
  try {
    return parseMessage(icu);
  } catch {
    return undefined;
  }
}

function wordsIn(elements: readonly MessageFormatElement[], text: string): string {
  const wordsOfOne = (element: MessageFormatElement): string => {
    if (element.type === TYPE.literal) return element.value;
    if ("children" in element) return wordsIn(element.children, text);
    if ("options" in element) return wordsIn(element.options.other?.value ?? [], text);
    return element.type === TYPE.pound ? "#" : `{${element.value}}`;
  };
  return elements.map(wordsOfOne).join("");
}

/** What a reader gets: no markup, and of a message's forms only the general one. */
export function wordsOf(text: string, format: TextFormat): string {
  if (format === "text") return text;
  if (format === "icu") return wordsIn(parsed(text) ?? [{ type: TYPE.literal, value: text }], text);
  const lines = text.replace(/<\/(?:p|h\d|li|t[hd])>|<br>/g, "\n").replace(/<img [^>]*?alt="([^"]*)"[^>]*>/g, "$1\n");
  return unescaped(lines.replace(/<[^>]*>/g, ""))
    .replace(/\n+/g, "\n")
    .trim();
}

/** `undefined` if plain text would lose something of it. */
export function asPlain(text: string, format: TextFormat): string | undefined {
  if (format === "text") return text;
  if (format === "html") return /^<p>[^<]*<\/p>$/.test(text) ? unescaped(text.slice(3, -4)) : undefined;
  if (!/[{<']/.test(text)) return text;
  return parsed(text)?.every(({ type }) => type === TYPE.literal) ? wordsOf(text, format) : undefined;
}

export function fromPlain(text: string, format: TextFormat): string {
  if (format === "text") return text;
  if (format === "icu")
    return asPlain(text, format) === text ? text : text.replaceAll("'", "''").replace(/[{}<][{}<']*/g, "'$&'");
  return `<p>${escaped(text)
    .replace(/\n{2,}/g, "</p><p>")
    .replaceAll("\n", "<br>")}</p>`;
}

export interface TextPair {
  source: string;
  target: string;
  format: TextFormat;
}

/** As plain text where both sides allow it, so that it serves every kind of field. */
export function simplest(pair: TextPair): TextPair {
  const [source, target] = [asPlain(pair.source, pair.format), asPlain(pair.target, pair.format)];
  return source === undefined || target === undefined ? pair : { source, target, format: "text" };
}
