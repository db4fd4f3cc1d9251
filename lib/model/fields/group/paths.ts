// A path names a field inside a list by the ids on the way: `blocks.k3x9.heading`. A field's own name is a path too.
import type { Values } from "../../../schema/row";
import type { Field } from "../../resources/field";
import { blockTypeOf, holdsItems, type Item, itemFields, withIds } from "./items";

export const isNested = (path: string): boolean => path.includes(".");

export const headOf = (path: string): string => path.split(".")[0] ?? path;

const positionOf = (list: unknown, id: string): number =>
  Array.isArray(list) ? (list as Values[]).findIndex((item, index) => String(item.id ?? index + 1) === id) : -1;

const itemIn = (list: unknown, id: string): Values | undefined =>
  (list as Values[] | null | undefined)?.[positionOf(list, id)];

/** `undefined` if there is no such item. The values may also hold the path itself as a key. */
export function valueAt(values: Values, path: string): unknown {
  if (!isNested(path) || path in values) return values[path];
  const [name = "", id = "", ...rest] = path.split(".");
  const item = itemIn(values[name], id);
  return item && (valueAt(item, rest.join(".")) ?? (rest.length === 1 ? null : undefined));
}

/** The values with one of them replaced. They stay as they are if there is no such item. */
export function withValueAt(values: Values, path: string, value: unknown): Values {
  if (!isNested(path)) return { ...values, [path]: value };
  const [name = "", id = "", ...rest] = path.split(".");
  const [list, position] = [values[name] as Values[], positionOf(values[name], id)];
  if (position < 0) return values;
  return { ...values, [name]: list.with(position, withValueAt(list[position] as Values, rest.join("."), value)) };
}

/** A field inside an item, as if it were one of the row's: it is named by its path, and labelled with its place. */
function lifted(list: Field, item: Item, position: number, inner: Field): Field {
  const place = blockTypeOf(list, item)?.label ?? `${list.label} ${position + 1}`;
  return {
    ...inner,
    name: `${list.name}.${item.id}.${inner.name}`,
    label: `${place}: ${inner.label}`,
    readOnly: list.readOnly,
    synced: list.synced,
  };
}

/** The fields of some values, each followed by those inside it, which are named by their paths. */
export function fieldsByPath(fields: readonly Field[], values: Values): Field[] {
  return fields.flatMap((field) => {
    const items = holdsItems(field) ? withIds(values[field.name]) : [];
    const inside = items.flatMap((item, position) =>
      fieldsByPath(itemFields(field, item), item).map((inner) => lifted(field, item, position, inner)),
    );
    return [field, ...inside];
  });
}

export const fieldAt = (fields: readonly Field[], values: Values, path: string): Field | undefined =>
  fieldsByPath(
    fields.filter(({ name }) => name === headOf(path)),
    values,
  ).find(({ name }) => name === path);

/** A field is as private as any list that it is in. One that cannot be found counts as private. */
export function isPrivateAt(fields: readonly Field[], values: Values, path: string): boolean {
  const [name = "", id = "", ...rest] = path.split(".");
  const field = fields.find((one) => one.name === name);
  if (!field || field.private) return true;
  if (rest.length === 0) return false;
  const item = itemIn(values[name], id);
  return !item || isPrivateAt(itemFields(field, item), item, rest.join("."));
}

/** The types of the items on a path, by which its field can be found without the values. A group's items have none. */
export function kindAt(fields: readonly Field[], values: Values, path: string): string[] {
  const [name = "", id = "", ...rest] = path.split(".");
  const [list, item] = [fields.find((field) => field.name === name), itemIn(values[name], id)];
  return list && item
    ? [blockTypeOf(list, item)?.name ?? "", ...kindAt(itemFields(list, item), item, rest.join("."))]
    : [];
}

export function fieldOfKind(
  fields: readonly Field[],
  path: string,
  [type, ...deeper]: readonly string[] = [],
): Field | undefined {
  const [name = "", , ...rest] = path.split(".");
  const field = fields.find((one) => one.name === name);
  if (!field || rest.length === 0) return field;
  const inner = fieldOfKind(itemFields(field, { type }), rest.join("."), deeper);
  return (
    inner && { ...inner, name: path, label: `${blockTypeOf(field, { type })?.label ?? field.label}: ${inner.label}` }
  );
}
