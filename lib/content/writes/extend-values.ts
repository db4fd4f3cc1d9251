// The steps of a write that a site or a plugin supplies: filled-in values, hooks, field types and validators.
import { groupBy } from "../../base/collections/group-by";
import { customTypeOf, slotsOf } from "../../model/fields/custom-type";
import type { Field } from "../../model/resources/field";
import { type Checked, checkValues } from "../../model/resources/validate";
import { REQUIRED } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { canonical, changedValues, type Values } from "../../schema/row";

export interface Pending extends Checked {
  base: Values;
  isNew: boolean;
}

function addValues(tx: Context, resource: Resource, item: Pending, more: Values): void {
  const { values, issues } = checkValues(tx.config, resource, more);
  Object.assign(item.values, values);
  item.issues.push(...issues);
}

/** What hooks and field types add is theirs and not the actor's, so it is checked, but not against field rights. */
export async function completeValues(
  tx: Context,
  resource: Resource,
  item: Pending,
  locale: string | undefined,
): Promise<void> {
  const { base, values, isNew } = item;
  for (const { beforeSave } of resource.hooks) {
    const more = await beforeSave?.({ context: tx, values: { ...values }, before: isNew ? undefined : base });
    if (more) addValues(tx, resource, item, more);
  }
  for (const field of resource.fields.filter(({ isFilledIn }) => isFilledIn)) {
    if (values[field.name] !== null && !(isNew && values[field.name] === undefined)) continue;
    const filled = customTypeOf(tx.config, field)?.fill?.({ locale, ...base, ...values }, field, resource) ?? null;
    if (filled === null && field.required) item.issues.push({ field: field.name, message: REQUIRED });
    else addValues(tx, resource, item, { [field.name]: filled });
  }
}

/** A value that the row holds already is not checked again: what it points at may have gone, and may return. */
export async function prepareCustomValues(
  tx: Context,
  fields: readonly Field[],
  pending: readonly Pending[],
): Promise<void> {
  const slots = fields.flatMap((outer) =>
    outer.custom === undefined && outer.type !== "group"
      ? []
      : pending.flatMap((item) => {
          const held = new Set(
            [...slotsOf([outer], item.base)].map(({ owner, field }) => canonical(owner[field.name])),
          );
          return [...slotsOf([outer], item.values)]
            .filter(({ owner, field }) => !held.has(canonical(owner[field.name])))
            .map((slot) => ({ ...slot, outer, item }));
        }),
  );
  for (const [field, own] of groupBy(slots, (slot) => slot.field)) {
    const results = await customTypeOf(tx.config, field)?.prepare?.(
      tx,
      own.map(({ owner }) => owner[field.name]),
      field,
    );
    for (const [position, { owner, outer, item }] of own.entries()) {
      const result = results?.[position];
      if (result && "problem" in result) item.issues.push({ field: outer.name, message: result.problem });
      else if (result) owner[field.name] = result.value;
    }
  }
}

/** A write that changes no content passes, so that a row can always be taken offline. */
export async function runValidators(
  tx: Context,
  resource: Resource,
  { base, values, issues, isNew }: Pending,
): Promise<void> {
  const changes = changedValues(base, values);
  if (issues.length > 0 || !(isNew || resource.fields.some(({ name }) => name in changes))) return;
  const defaults = Object.fromEntries(resource.fields.map(({ name, defaultValue = null }) => [name, defaultValue]));
  for (const validate of resource.validators) {
    const found = await validate({ ...defaults, ...base, ...values }, tx);
    for (const [field, message] of Object.entries(found ?? {})) if (message) issues.push({ field, message });
  }
}
