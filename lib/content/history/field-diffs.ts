import { diffArrays } from "diff";
import { readableText } from "../../base/rich-text/readable-text";
import { holdsBlocks, type Item, itemFields } from "../../model/fields/group/items";
import { sameField, withAllIds } from "../../model/inheritance/item-ids";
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
  /** For blocks: those that differ. */
  items?: ItemDiff[];
  /** Between two states of one row: it has taken the field on, or given it back. */
  ownership?: "taken" | "given-back";
}

export interface ItemDiff {
  kind: "added" | "removed" | "moved" | "changed";
  /** As it is afterwards, unless it is removed. Its position is counted from 1, in that list. */
  item: Item;
  position: number;
  diffs: FieldDiff[];
}

/** Of the items in both lists, the fewest count as moved. */
function itemDiffs(field: Field, before: unknown, after: unknown): ItemDiff[] {
  const [earlier, later] = [withAllIds(field, before), withAllIds(field, after)];
  const keyOf = ({ id, type }: Item): string => `${id} ${holdsBlocks(field) ? String(type) : ""}`;
  const known = new Map(earlier.map((item) => [keyOf(item), item]));
  const steps = diffArrays(earlier.map(keyOf), later.map(keyOf));
  const displaced = new Set(steps.flatMap(({ added, value }) => (added ? value : [])));
  const kept = later.flatMap((item, index): ItemDiff[] => {
    const former = known.get(keyOf(item));
    const diffs = fieldDiffs(itemFields(field, item), former ?? {}, item).filter(
      (diff) => former || String(diff.after) !== "",
    );
    const kind = !former ? "added" : displaced.has(keyOf(item)) ? "moved" : "changed";
    return kind === "changed" && diffs.length === 0 ? [] : [{ kind, item, position: index + 1, diffs }];
  });
  const present = new Set(later.map(keyOf));
  const removed = earlier.flatMap((item, index): ItemDiff[] =>
    present.has(keyOf(item)) ? [] : [{ kind: "removed", item, position: index + 1, diffs: [] }],
  );
  return [...kept, ...removed].sort((a, b) => a.position - b.position);
}

export function fieldDiff(field: Field, before: unknown = null, after: unknown = null): FieldDiff {
  const { name, type } = field;
  const isText = type === "text" || isLong({ type });
  const words = (value: unknown): string =>
    type === "richText" ? readableText(String(value ?? "")) : String(value ?? "");
  return {
    field: name,
    before,
    after,
    parts: isText ? wordDiff(words(before), words(after)) : undefined,
    ...(holdsBlocks(field) && { items: itemDiffs(field, before, after) }),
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
