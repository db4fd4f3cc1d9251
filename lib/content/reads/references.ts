import { linkedRecords } from "../../base/rich-text/references";
import { findResource } from "../../model/config/find-resource";
import { slotsOf } from "../../model/fields/custom-type";
import type { Config, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { relatedIds } from "./related";

/** A record that some values point at, through a relation or a link in a text, at any depth. */
export interface Reference {
  table: string;
  id: number;
  /** The row's own field that holds it. */
  field: string;
}

export function referencesIn(config: Config, { fields }: Pick<Resource, "fields">, values: Values): Reference[] {
  return fields.flatMap((outer) =>
    [...slotsOf([outer], values)].flatMap(({ owner, field }) => {
      if (field.type === "relation")
        return relatedIds(owner, field.name).map((id) => ({ table: field.table, id, field: outer.name }));
      return (field.type === "richText" ? linkedRecords(String(owner[field.name])) : []).flatMap(({ resource, id }) => {
        const table = findResource(config, resource)?.tableName;
        return table ? { table, id, field: outer.name } : [];
      });
    }),
  );
}
