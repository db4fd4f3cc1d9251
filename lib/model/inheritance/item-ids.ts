// A caller may leave items' ids out. They are then told from the items that the row holds.
import { canonical, sameValue, type Values } from "../../schema/row";
import { holdsBlocks, holdsItems, type Item, itemFields, newItemId, withIds } from "../fields/group/items";
import type { Field } from "../resources/field";

export const hasIds = (list: unknown): boolean => Array.isArray(list) && list.some((item) => item.id !== undefined);

const contentOf = (item: Values): string =>
  JSON.stringify(JSON.parse(canonical(item)), (key, value: unknown) =>
    key === "id" || value === null ? undefined : value,
  );

/**
 * Gives every item an id: that of a held item with the same content; else, from a caller who sends no ids at all, that
 * of a held item that is left over, in order; else a new one.
 */
export function identified(field: Field, sent: unknown, held: unknown): Item[] {
  const items = (sent ?? []) as Values[];
  const known = withIds(held);
  const free = known.filter(({ id }) => !items.some((item) => item.id === id));
  const take = (index: number): string | undefined => (index < 0 ? undefined : free.splice(index, 1)[0]?.id);
  const isAlike = (a: Values, b: Values): boolean => !holdsBlocks(field) || a.type === b.type;
  const matched = items.map(
    (item) => (item.id as string | undefined) ?? take(free.findIndex((other) => contentOf(other) === contentOf(item))),
  );
  return items.map((item, index) => {
    const id =
      matched[index] ??
      (hasIds(items) ? undefined : take(free.findIndex((other) => isAlike(other, item)))) ??
      newItemId();
    const before = known.find((other) => other.id === id);
    const lists = itemFields(field, item).filter(holdsItems);
    const inner = lists.map((list) => [list.name, identified(list, item[list.name], before?.[list.name])]);
    return { ...item, ...Object.fromEntries(inner), id };
  });
}

/** A stored list with the ids that its places stand for, at every depth. */
export function withAllIds(field: Field, list: unknown): Item[] {
  return withIds(list).map((item) => {
    const lists = itemFields(field, item).filter(holdsItems);
    return { ...item, ...Object.fromEntries(lists.map((inner) => [inner.name, withAllIds(inner, item[inner.name])])) };
  });
}

/** A list that only gains the ids of its places is the same. */
export const sameField = (field: Field, a: unknown, b: unknown): boolean =>
  a === b || (holdsItems(field) ? sameValue(withAllIds(field, a), withAllIds(field, b)) : sameValue(a, b));
