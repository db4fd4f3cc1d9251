import { readableText } from "../../base/rich-text/readable-text";
import { type Field, isLong } from "../../model/resources/field";
import { sameValue, type Values, WINDOW } from "../../schema/row";
import { type DiffPart, wordDiff } from "./word-diff";

export interface FieldDiff {
  field: string;
  before: unknown;
  after: unknown;
  /** For text: the two values, word by word. */
  parts?: DiffPart[];
}

export function fieldDiff({ name, type }: Field, before: unknown = null, after: unknown = null): FieldDiff {
  const isText = type === "text" || isLong({ type });
  const words = (value: unknown): string =>
    type === "richText" ? readableText(String(value ?? "")) : String(value ?? "");
  return {
    field: name,
    before,
    after,
    parts: isText ? wordDiff(words(before), words(after)) : undefined,
  };
}

/** The fields in which two states differ. The window of a row that stays with its event is the event's affair. */
export function fieldDiffs(fields: readonly Field[], before: Values, after: Values): FieldDiff[] {
  const staysWithEvent = Boolean(after.eventId) && before.eventId === after.eventId;
  return fields
    .filter(({ name }) => !sameValue(before[name], after[name]) && !(staysWithEvent && WINDOW.includes(name)))
    .map((field) => fieldDiff(field, before[field.name], after[field.name]));
}
