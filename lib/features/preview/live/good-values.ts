// What a save would store of a form that is half filled in. A value that it would refuse gives way to the last good one.
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { rowsOfVersion } from "../../../content/writes/address";
import { prepareValues } from "../../../content/writes/prepare-values";
import { only } from "../../../content/writes/store-rows";
import { syncedChanges } from "../../../content/writes/synced-fields";
import { inTransaction } from "../../../content/writes/with-record";
import { requireFieldRights } from "../../../model/access/field-rights";
import { blockTypeOf, holdsBlocks, holdsItems, itemFields, withIds } from "../../../model/fields/group/items";
import type { Field } from "../../../model/resources/field";
import { editableFields } from "../../../model/resources/fields-of";
import { checkFields } from "../../../model/resources/validate";
import type { Config, Context, Resource } from "../../../model/types";
import { changedValues, pickValues, type Row, sameValue, type Values } from "../../../schema/row";
import { HALF_TYPED } from "./frame-address";

export interface Edit {
  /** What the form began from: the row, with its draft if the form shows that. */
  base: Row;
  rows: readonly Row[];
  sent: Values;
  /** What the preview has shown so far in place of the row's values. */
  shown: Values;
  /** Fields whose new values are known to be no good. */
  refused?: readonly string[];
}

export interface GoodValues {
  values: Values;
  /** The paths of the values that gave way. */
  behind: string[];
}

const isItemList = (value: unknown): value is Values[] =>
  Array.isArray(value) && value.every((item) => typeof item === "object" && item !== null);

/** A list is mended value by value, so that one unfinished block holds up no other. A new item waits until it is whole. */
function mended(config: Config, field: Field, sent: unknown, good: unknown, path: string, behind: string[]): unknown {
  const passes = (value: unknown): boolean =>
    !JSON.stringify(value).includes(JSON.stringify(HALF_TYPED)) &&
    checkFields(config, [field], { [field.name]: value }).issues.length === 0;
  if (sent === undefined || passes(sent)) return sent;
  if (holdsItems(field) && isItemList(sent)) {
    const earlier = withIds(good);
    const items = sent.flatMap((item, position) => {
      if (holdsBlocks(field) && !blockTypeOf(field, item)) return [];
      const id = String(item.id ?? position + 1);
      const before = earlier.find((other) => other.id === id && other.type === item.type);
      const inner = itemFields(field, item).map(
        (one) =>
          [one, mended(config, one, item[one.name], before?.[one.name], `${path}.${id}.${one.name}`, behind)] as const,
      );
      if (inner.some(([{ required, hasDefault }, value]) => required && !hasDefault && value === undefined)) return [];
      return { ...item, ...Object.fromEntries(inner.map(([{ name }, value]) => [name, value])) };
    });
    if (passes(items)) return items;
  }
  behind.push(path);
  return good;
}

/** As a save prepares them, but without the hooks, which may have effects, and in a transaction that is undone. */
async function prepared(context: Context, resource: Resource, { base, rows }: Edit, input: Values): Promise<Values> {
  const undo = new Error("Nothing is kept.");
  let values: Values = {};
  await inTransaction(context, async (tx) => {
    values = only(await prepareValues(tx, { ...resource, hooks: [] }, [{ input, base, rows }]));
    const otherRows = rowsOfVersion(tx.config, rows, base.version).filter(({ rowId }) => rowId !== base.rowId);
    syncedChanges(tx, resource, { locale: base.locale, base, values: changedValues(base, values), otherRows });
    throw undo;
  }).catch((error: unknown) => error === undo || Promise.reject(error));
  return values;
}

export async function goodValues(context: Context, resource: Resource, edit: Edit): Promise<GoodValues> {
  const { base, sent, shown, refused = [] } = edit;
  requireFieldRights(context, resource, sent, base);
  const good: Values = { ...base, ...shown };
  const behind = refused.filter((name) => name in sent);
  const input: Values = { ...pickValues(sent, ["ownFields"]), ...pickValues(good, behind) };
  for (const field of editableFields(resource).filter(({ name }) => name in sent && !refused.includes(name)))
    input[field.name] = mended(context.config, field, sent[field.name], good[field.name], field.name, behind);

  // Each round takes at least one field a step back: to its last good value, and from there out of the edit.
  while (Object.keys(input).length > 0) {
    try {
      return { values: await prepared(context, resource, edit, input), behind };
    } catch (error) {
      if (!isAlmanacError(error) || error.code !== "invalid") throw error;
      const names = Object.keys(input);
      const isNew = (name: string): boolean => !sameValue(input[name], good[name]);
      const blamed = names.filter((name) => error.issues.some(({ field }) => field === name));
      // A rule between two fields may blame the one that was not typed in.
      const suspects = [blamed.filter(isNew), names.filter(isNew), blamed].find((some) => some.length > 0) ?? names;
      for (const name of suspects) {
        if (isNew(name)) input[name] = good[name];
        else delete input[name];
        behind.push(name);
      }
    }
  }
  return { values: {}, behind };
}
