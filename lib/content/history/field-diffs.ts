import { readableText } from "../../base/rich-text/readable-text";
import { sameField } from "../../model/inheritance/item-ids";
import { owns } from "../../model/inheritance/merge";
import { type Field, isLong } from "../../model/resources/field";
import { findField } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import { type Values, WINDOW } from "../../schema/row";
import { type DiffPart, wordDiff } from "./word-diff";

export interface FieldDiff {
  field: string;
  before: unknown;
  after: unknown;
  /** For text: the two values, word by word. */
  parts?: DiffPart[];
  /** Between two states of one row: it has taken the field on, or given it back. */
  ownership?: "taken" | "given-back";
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
    .filter(({ name }) => !(staysWithEvent && WINDOW.includes(name)))
    .filter((field) => !sameField(field, before[field.name], after[field.name]))
    .map((field) => fieldDiff(field, before[field.name], after[field.name]));
}

/** The same for two states of one row. What it inherits in both is no change of its own. */
export function rowDiffs(
  resource: Pick<Resource, "fields">,
  fields: readonly Field[],
  before: Values,
  after: Values,
): FieldDiff[] {
  return fields.flatMap((field): FieldDiff[] => {
    const { name } = field;
    const [owned, isOwned] = findField(resource, name) ? [owns(before, name), owns(after, name)] : [true, true];
    if (owned !== isOwned)
      return [{ ...fieldDiff(field, before[name], after[name]), ownership: isOwned ? "taken" : "given-back" }];
    return isOwned ? fieldDiffs([field], before, after) : [];
  });
}
