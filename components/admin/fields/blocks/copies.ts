// A block is copied through the browser's own storage, which needs no permission and reaches its other tabs.
import type { RelatedTitles } from "../../../../lib/admin/related-titles";
import { blockTypeOf, holdsItems, itemFields, newItemId } from "../../../../lib/model/fields/group/items";
import type { Field } from "../../../../lib/model/resources/field";
import { namesOf } from "../../../../lib/model/resources/fields-of";
import { sameValue, type Values } from "../../../../lib/schema/row";

const KEY = "almanac-copied-block";

/** With new ids at every depth, so that it is a block of its own to every row that inherits the list. */
export function copyOf(field: Field, item: Values): Values {
  const lists = itemFields(field, item).filter(holdsItems);
  const inner = lists.map((list) => [list.name, (item[list.name] as Values[]).map((one) => copyOf(list, one))]);
  return { ...item, ...Object.fromEntries(inner), id: newItemId() };
}

/** The titles of the records that it relates to go along. */
export interface Copied {
  block: Values;
  titles: RelatedTitles;
}

export function keepCopy(copied: Copied): void {
  localStorage.setItem(KEY, JSON.stringify(copied));
}

/** `undefined` unless the list has a type of that name with the same fields. */
export function copiedFor(field: Field): Copied | undefined {
  try {
    const copied = JSON.parse(localStorage.getItem(KEY) ?? "") as Copied;
    const fields = blockTypeOf(field, copied.block)?.fields;
    const isAlike = fields && sameValue(["id", "type", ...namesOf(fields)].sort(), Object.keys(copied.block).sort());
    return isAlike ? copied : undefined;
  } catch {
    return undefined;
  }
}
