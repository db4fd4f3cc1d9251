import { headOf } from "../../model/fields/group/paths";
import type { Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { relatedIds, relationSlots } from "./related";

/** A record that some values point at, through a relation at any depth. */
export interface Reference {
  table: string;
  id: number;
  /** The row's own field that holds it. */
  field: string;
}

export function referencesIn({ fields }: Pick<Resource, "fields">, values: Values): Reference[] {
  return relationSlots(fields, values).flatMap(({ owner, field, path }) =>
    relatedIds(owner, field.name).map((id) => ({ table: field.table, id, field: headOf(path) })),
  );
}
