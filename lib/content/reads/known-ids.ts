import { and, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { resourceOfTable } from "../../model/config/find-resource";
import type { FieldOfType } from "../../model/resources/field";
import type { Config, Resource } from "../../model/types";
import { type ContentTable, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";

/** The related records that a reader is shown. Filters see no others in a relation. */
export interface KnownIds {
  /** Narrows the ids that a relation is asked for. */
  among: (field: FieldOfType<"relation">, ids: readonly number[]) => SQL;
  /** Whether the row's relation holds any. `undefined` if all ids count. */
  anyIn: (field: FieldOfType<"relation">, column: PgColumn) => SQL | undefined;
}

/** Where a resource's shown rows are. It is told the ids that are asked for, if only some are. */
type Shown = (target: Resource, ids?: readonly number[]) => { from: ContentTable; where: SQL | undefined };

export function knownIds(config: Config, shown: Shown): KnownIds {
  const select = ({ from, where }: ReturnType<Shown>, id: PgColumn, wanted: SQL): SQL =>
    sql`select ${id} from ${from} where ${and(wanted, where)}`;
  return {
    among(field, ids) {
      const target = resourceOfTable(config, field.table);
      const rows = shown(target, ids);
      if (target.source) return sql`${`{${ids.join()}}`}::integer[]`;
      const { id } = systemColumns(target.table);
      return sql`array(${select(rows, id, anyOf(id, ids))})`;
    },
    anyIn(field, column) {
      const target = resourceOfTable(config, field.table);
      if (target.source) return undefined;
      const { id } = systemColumns(target.table);
      // The ids are taken out first: inside the query on a table that points at itself, the column would be the target's.
      const held = sql`unnest(${field.many ? column : sql`array[${column}]`}) as almanac_held (id)`;
      return sql`exists (select from ${held} where exists (${select(shown(target), id, sql`${id} = almanac_held.id`)}))`;
    },
  };
}
