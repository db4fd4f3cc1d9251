// Accents, lengthens and brackets texts. What stays plain on a page is hard-coded, and a missing bracket is clipped.
import { type MessageFormatElement, TYPE } from "@formatjs/icu-messageformat-parser";
import { parseMessage } from "../../formats/messages/check-message";
import { resourceOfTable } from "../../model/config/find-resource";
import { fieldsByPath, valueAt, withValueAt } from "../../model/fields/group/paths";
import type { Config, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { wordsOf } from "../memory/text-formats";

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "áƀçďéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇĎÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ";
const ADDRESS = String.raw`(?:https?://|www\.|mailto:|tel:)\S+|(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.-]+|(?<!\S)/[\w%-]\S*`;
const KEPT_OR_LETTER = new RegExp(String.raw`${ADDRESS}|&#?\w+;|[a-zA-Z]`, "g");
const IS_ADDRESS = new RegExp(`^(?:${ADDRESS})$`);

const accented = (text: string): string =>
  text.replace(KEPT_OR_LETTER, (found) => (found.length > 1 ? found : ACCENTED.charAt(PLAIN.indexOf(found))));

/** Short texts grow the most in translation. The padding comes in words, so that it wraps as words do. */
function bracketed(text: string, { length }: string): string {
  const padding = "~".repeat(Math.max(2, Math.ceil(length * (length < 20 ? 0.6 : 0.35))));
  return `[${text} ${padding.replace(/~{7}(?=~)/g, "$& ")}]`;
}

export const pseudoText = (text: string): string =>
  !text.trim() || IS_ADDRESS.test(text) ? text : bracketed(accented(text), text);

export const pseudoRichText = (html: string): string =>
  html
    .replace(/(?<=^|>)[^<]+|(?<=<img [^>]*?\balt=")[^"]+/g, accented)
    .replace(
      /(<(p|h\d)>)(.+?)(?=<\/\2>)/gs,
      (_all, start: string, _tag, inner: string) => start + bracketed(inner, wordsOf(inner, "html")),
    );

const literalsOf = (elements: readonly MessageFormatElement[]): MessageFormatElement[] =>
  elements.flatMap((element) => {
    if ("children" in element) return literalsOf(element.children);
    if ("options" in element) return Object.values(element.options).flatMap(({ value }) => literalsOf(value));
    return element.type === TYPE.literal ? element : [];
  });

function parsed(icu: string): MessageFormatElement[] {
  try {
    return parseMessage(icu);
  } catch {
    // Where the source has no tags, a < is only a sign.
    return parseMessage(icu, true);
  }
}

/** For a message that is sound. Only its literal parts change, each where it stands. */
export function pseudoMessage(icu: string): string {
  if (!/[{<]/.test(icu)) return pseudoText(icu);
  const spans = literalsOf(parsed(icu)).flatMap(({ location }) => location ?? []);
  const changed = spans
    .sort((a, b) => b.start.offset - a.start.offset)
    .reduce((text, { start, end }) => {
      const literal = text.slice(start.offset, end.offset);
      return text.slice(0, start.offset) + accented(literal) + text.slice(end.offset);
    }, icu);
  return IS_ADDRESS.test(icu) ? icu : bracketed(changed, wordsOf(icu, "icu"));
}

/** A row, and the rows included in it, with each translated text changed. */
export function pseudoRow(config: Config, resource: Resource, row: Values): Values {
  return fieldsByPath(resource.fields, row).reduce((changed, field) => {
    const value = valueAt(row, field.name);
    if (field.type === "relation") {
      const change = (related: unknown): unknown =>
        typeof related === "object" && related
          ? pseudoRow(config, resourceOfTable(config, field.table), related as Values)
          : related;
      return value
        ? withValueAt(changed, field.name, Array.isArray(value) ? value.map(change) : change(value))
        : changed;
    }
    if (typeof value !== "string" || !field.translated || field.type === "url" || field.custom === "slug")
      return changed;
    return withValueAt(changed, field.name, (field.type === "richText" ? pseudoRichText : pseudoText)(value));
  }, row);
}
