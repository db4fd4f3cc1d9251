import type { Values } from "../../schema/row";
import type { Field } from "../resources/field";
import type { Config, CustomType } from "../types";
import { holdsItems, itemFields } from "./group/items";

export const customTypeOf = ({ fieldTypes }: Pick<Config, "fieldTypes">, { custom }: Field): CustomType | undefined =>
  custom === undefined ? undefined : fieldTypes.get(custom);

/** Where one value stands: in a row, or in an item of one of its groups. */
export interface Slot {
  owner: Values;
  field: Field;
}

/** The values in a row that are not empty, with those inside its groups. */
export function* slotsOf(fields: readonly Field[], owner: Values): Generator<Slot> {
  for (const field of fields) {
    const value = owner[field.name];
    if (value === null || value === undefined) continue;
    yield { owner, field };
    if (holdsItems(field)) for (const item of value as Values[]) yield* slotsOf(itemFields(field, item), item);
  }
}
