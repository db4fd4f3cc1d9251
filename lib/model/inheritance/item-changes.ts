// Lists inherit item by item. `timeline/item-functions.ts` applies the same changes in SQL.
import { type ItemChanges, sameValue, type Values } from "../../schema/row";
import { holdsBlocks, holdsItems, type Item, itemFields, withIds } from "../fields/group/items";
import type { Field } from "../resources/field";

function withAdded(items: Item[], added: ItemChanges["added"] = []): Item[] {
  return added.reduce((list, { after, item }) => {
    const twin = list.findIndex(({ id }) => id === item.id);
    if (twin >= 0) return list.with(twin, item as Item);
    const anchor = list.findIndex(({ id }) => id === after);
    return list.toSpliced(after === null ? 0 : anchor < 0 ? list.length : anchor + 1, 0, item as Item);
  }, items);
}

/** An item that the order does not name has come since. It stays behind the item that it follows. */
function inOrder(items: Item[], order: readonly string[]): Item[] {
  let rank = -1;
  const ranked = items.map((item) => ({
    item,
    rank: (rank = order.includes(item.id) ? order.indexOf(item.id) : rank),
  }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

export function applyItemChanges(inherited: unknown, { changed, added, hidden = [], order }: ItemChanges): Item[] {
  const edited = withIds(inherited).map((item): Item => {
    const { values, lists = {} } = (changed && Object.hasOwn(changed, item.id) && changed[item.id]) || {};
    const inner = Object.entries(lists).map(([name, changes]) => [name, applyItemChanges(item[name], changes)]);
    return { ...item, ...values, ...Object.fromEntries(inner) };
  });
  const all = withAdded(edited, added);
  return (order ? inOrder(all, order) : all).filter(({ id }) => !hidden.includes(id));
}

const orNothing = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

/** As JSON stores it. */
const withoutGaps = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined)) as Value;

type Edit = NonNullable<ItemChanges["changed"]>[string];

function editOf(field: Field, source: Item, item: Item, earlier: Edit = {}): Edit {
  const [values, lists]: [Values, Record<string, ItemChanges>] = [{}, {}];
  for (const inner of itemFields(field, item)) {
    const { name } = inner;
    const isKept = earlier.values && name in earlier.values && sameValue(earlier.values[name], item[name]);
    const changes =
      holdsItems(inner) && orNothing(itemChangesOf(inner, source[name], item[name], earlier.lists?.[name]));
    if (changes) lists[name] = changes;
    else if (
      !holdsItems(inner) &&
      (isKept || !sameValue(source[name] ?? inner.defaultValue, item[name] ?? inner.defaultValue))
    )
      values[name] = item[name] ?? null;
  }
  return withoutGaps({ values: orNothing(values), lists: orNothing(lists) });
}

/**
 * What turns the inherited list into the wanted one. What `earlier` says of items that are not inherited just now is
 * kept: a campaign may be hiding them.
 */
export function itemChangesOf(
  field: Field,
  inherited: unknown,
  wanted: unknown,
  earlier: ItemChanges = {},
): ItemChanges {
  const [sources, items] = [new Map(withIds(inherited).map((item) => [item.id, item])), withIds(wanted)];
  const ids = items.map(({ id }) => id);
  // A block that has kept its id and changed its type takes the other's place whole.
  const sourceOf = ({ id, type }: Item): Item | undefined =>
    !holdsBlocks(field) || sources.get(id)?.type === type ? sources.get(id) : undefined;
  const known = new Map(Object.entries(earlier.changed ?? {}));
  const edits = items.flatMap((item) => {
    const source = sourceOf(item);
    const edit = source && orNothing(editOf(field, source, item, known.get(item.id)));
    return edit ? [[item.id, edit] as const] : [];
  });
  const isAway = (id: string): boolean => !sources.has(id) && !ids.includes(id);
  const changes = withoutGaps({
    changed: orNothing(Object.fromEntries([...[...known].filter(([id]) => isAway(id)), ...edits])),
    added: orNothing(items.flatMap((item, at) => (sourceOf(item) ? [] : { after: ids[at - 1] ?? null, item }))),
    hidden: orNothing([
      ...(earlier.hidden ?? []).filter(isAway),
      ...[...sources.keys()].filter((id) => !ids.includes(id)),
    ]),
  });
  const placed = applyItemChanges(inherited, changes).map(({ id }) => id);
  return sameValue(placed, ids) ? changes : { ...changes, order: ids };
}

/** Whether some changes decide a field inside their list. `steps` are its path after the list's name. */
export function decides(
  { added = [], changed = {} }: ItemChanges,
  [id = "", name = "", ...rest]: readonly string[],
): boolean {
  if (added.some(({ item }) => item.id === id)) return true;
  const { values = {}, lists = {} } = (Object.hasOwn(changed, id) && changed[id]) || {};
  return rest.length === 0 ? name in values : decides(lists[name] ?? {}, rest);
}
