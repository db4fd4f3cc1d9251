import type { Field } from "../resources/field";
import { sameValue, type Values, WINDOW } from "../schema/row";
import { type DiffPart, wordDiff } from "./word-diff";

export interface FieldDiff {
  field: string;
  before: unknown;
  after: unknown;
  /** For text: the two values, word by word. */
  parts?: DiffPart[];
}

export function fieldDiff({ name, type }: Field, before: unknown = null, after: unknown = null): FieldDiff {
  const isText = type === "text" || type === "longText";
  return {
    field: name,
    before,
    after,
    parts: isText ? wordDiff(String(before ?? ""), String(after ?? "")) : undefined,
  };
}

/** The fields in which two states differ. The window of a row that stays with its event is the event's affair. */
export function fieldDiffs(fields: readonly Field[], before: Values, after: Values): FieldDiff[] {
  const staysWithEvent = Boolean(after.eventId) && before.eventId === after.eventId;
  return fields
    .filter(({ name }) => !sameValue(before[name], after[name]) && !(staysWithEvent && WINDOW.includes(name)))
    .map((field) => fieldDiff(field, before[field.name], after[field.name]));
}
