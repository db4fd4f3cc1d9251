// What a thread is about: a field (`title`), a block (`blocks.k3x9`) or a field in one. The browser uses this too.
import { blockTypeOf, itemFields, withIds } from "../../model/fields/group/items";
import { summaryOf } from "../../model/fields/group/summary";
import type { Field } from "../../model/resources/field";
import type { Values } from "../../schema/row";

export interface Anchor {
  /** `null` is the record as a whole. */
  path: string | null;
  blockTypes: string[];
  blockText: string | null;
}

export const WHOLE_RECORD: Anchor = { path: null, blockTypes: [], blockText: null };

const MAX_BLOCK_TEXT = 80;

/** `undefined` if the values have nothing at the path. */
export function anchorAt(fields: readonly Field[], values: Values, path: string): Anchor | undefined {
  const [name, id, ...rest] = path.split(".");
  const field = fields.find((one) => one.name === name);
  if (!field) return undefined;
  if (id === undefined) return { ...WHOLE_RECORD, path };
  const item = field.type === "group" ? withIds(values[field.name]).find((one) => one.id === id) : undefined;
  const inner = item && (rest.length > 0 ? anchorAt(itemFields(field, item), item, rest.join(".")) : WHOLE_RECORD);
  if (!item || !inner) return undefined;
  const words = [...summaryOf(field, item).toWellFormed().trim()].slice(0, MAX_BLOCK_TEXT).join("");
  return {
    path,
    blockTypes: [String(item.type ?? ""), ...inner.blockTypes],
    blockText: inner.blockText ?? (words || null),
  };
}

/** The labels on the way to it, such as "Hero" and "Heading". It needs no values, so it names what is gone too. */
export function anchorLabels(fields: readonly Field[], path: string, [type, ...deeper]: readonly string[]): string[] {
  const [name = "", id, ...rest] = path.split(".");
  const field = fields.find((one) => one.name === name);
  if (!field || id === undefined) return [field?.label ?? name];
  const inner = rest.length > 0 ? anchorLabels(itemFields(field, { type }), rest.join("."), deeper) : [];
  return [blockTypeOf(field, { type })?.label ?? field.label, ...inner];
}
