// The items of groups and of blocks. The browser uses these too.
import type { Values } from "../../../schema/row";
import { type BlockType, type Field, type FieldOfType, holdsList } from "../../resources/field";

export type Item = Values & { id: string };

export const holdsItems = (field: Field): field is FieldOfType<"group"> => field.type === "group";

export const holdsBlocks = (field: Field): boolean => holdsItems(field) && field.blockTypes !== undefined;

/** `undefined` for an item of a group, and for a block whose type has been taken out of the schema. */
export const blockTypeOf = (field: Field, item: Values): BlockType | undefined =>
  holdsItems(field) ? field.blockTypes?.find(({ name }) => name === item.type) : undefined;

/** The fields of one item of a list. */
export const itemFields = (field: Field, item: Values): readonly Field[] =>
  holdsItems(field) ? (blockTypeOf(field, item) ?? field).fields : [];

/** The fields that any item of a list can have. */
export const anyItemFields = (field: Field): readonly Field[] =>
  holdsItems(field) ? [...field.fields, ...(field.blockTypes ?? []).flatMap(({ fields }) => fields)] : [];

/** Some fields, and those inside them at every depth. */
export const nestedFields = (fields: readonly Field[]): Field[] =>
  fields.flatMap((field) => [field, ...nestedFields(anyItemFields(field))]);

/** An item that was stored without an id is known by its place. */
export function withIds(list: unknown): Item[] {
  return ((list ?? []) as Values[]).map((item, index) => ({ ...item, id: String(item.id ?? index + 1) }));
}

export const newItemId = (): string => Math.random().toString(36).slice(2, 10).padEnd(8, "0");

/** What an item has in a field that was left out. */
export const whenLeftOut = (field: Field): unknown => field.defaultValue ?? (holdsList(field) ? [] : null);
