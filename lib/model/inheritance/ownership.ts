// Which fields a write leaves a partial row with.
import { pickValues, type PublishingState, type Values } from "../../schema/row";
import { holdsItems } from "../fields/group/items";
import type { Field } from "../resources/field";
import { namesOf } from "../resources/fields-of";
import type { Resource } from "../types";
import { itemChangesOf } from "./item-changes";
import { sameField } from "./item-ids";

type Shape = Pick<Resource, "fields" | "tied">;

/** A field and those that it is tied to. */
export const tiedWith = ({ tied }: Pick<Shape, "tied">, field: string): readonly string[] =>
  tied.find((tie) => tie.includes(field)) ?? [field];

/** Some fields with all that are tied to them, in the order in which a row lists them. */
export function withTied(resource: Shape, fields: readonly string[]): string[] {
  const all = new Set(fields.flatMap((field) => tiedWith(resource, field)));
  return namesOf(resource.fields).filter((name) => all.has(name));
}

/** The lists that inherit item by item. One that must match other rows or fields is owned as a whole. */
export const itemLists = (resource: Shape): Field[] =>
  resource.fields.filter((field) => holdsItems(field) && !field.synced && tiedWith(resource, field.name).length === 1);

/** The fields in which values differ from a row's. */
export function changedFields({ fields }: Pick<Shape, "fields">, row: Values, values: Values): string[] {
  const sent = fields.filter(({ name }) => values[name] !== undefined);
  return namesOf(sent.filter((field) => !sameField(field, row[field.name], values[field.name])));
}

/** What a row owns after some changes: the list that they name, else its own and each field that they change. */
export function ownedAfter(resource: Shape, row: PublishingState, changes: Values): string[] | null {
  if (changes.ownFields !== undefined) return changes.ownFields as string[] | null;
  return row.ownFields
    ? withTied(resource, [...row.ownFields, ...changedFields(resource, row as Values, changes)])
    : null;
}

const NOTHING = { ownFields: null, ownItems: null, replacedValues: null };

const orNull = <Value extends object>(value: Value): Value | null => (Object.keys(value).length > 0 ? value : null);

/**
 * All that must be stored to make some changes to a row that is partial before or after them. `row` is as it is shown.
 * Its columns may lag behind that, so a field that is taken on is written even if it does not change.
 */
export function partialChanges(
  resource: Shape,
  row: Values & PublishingState,
  changes: Values,
  inherited: Values = {},
): Values {
  const ownFields = ownedAfter(resource, row, changes);
  const after = { ...row, ...changes };
  if (!ownFields) return { ...changes, ...pickValues(after, namesOf(resource.fields)), ...NOTHING };

  const taken = ownFields.filter((field) => !row.ownFields?.includes(field));
  const written = withTied(resource, [...taken, ...changedFields(resource, row, changes)]);
  const ownItems = itemLists(resource).flatMap((field): [string, unknown][] => {
    const { name } = field;
    const earlier = row.ownItems?.[name];
    if (!ownFields.includes(name)) return [];
    if (changes.ownItems !== undefined) return Object.entries(pickValues((changes.ownItems ?? {}) as Values, [name]));
    if (!written.includes(name)) return earlier ? [[name, earlier]] : [];
    return [[name, itemChangesOf(field, inherited[name], after[name], earlier)]];
  });
  const untouched = ownFields.filter((field) => !written.includes(field));
  return {
    ...changes,
    ...pickValues(after, taken),
    ownFields,
    ownItems: orNull(Object.fromEntries(ownItems)),
    replacedValues: orNull(pickValues((row.replacedValues ?? {}) as Values, untouched)),
  };
}
