import { and, type SQL, sql } from "drizzle-orm";
import type { SelectedFieldsFlat } from "drizzle-orm/pg-core";
import { unique } from "../../base/collections/group-by";
import { anyOf } from "../../store/database/any-of";
import type { Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { columnOf, storedName, systemColumns } from "../../schema/table-info";
import type { Database } from "../../store/database/database";

interface Extras {
  /** For all the rows. */
  set?: Values;
  where?: SQL;
  /** The default is their ids. */
  returning?: SelectedFieldsFlat;
}

/** One statement that gives each row values of its own. */
export async function patchRows(
  db: Database,
  { table }: Resource,
  writes: readonly { row: Row; values: Values }[],
  { set, where, returning }: Extras,
): Promise<Row[]> {
  const { rowId } = systemColumns(table);
  const inSql = (field: string): string => storedName(columnOf(table, field));
  const fields = unique(writes.flatMap(({ values }) => Object.keys(values)));
  const patches = writes.map(({ row, values }) => ({
    target: row.rowId,
    patch: Object.fromEntries(Object.entries(values).map(([field, value]) => [inSql(field), value])),
  }));
  // Postgres lays each patch over its row, and so gives every value its column's type.
  const patched = fields
    .filter((field) => !columnOf(table, field).generated)
    .map((field) => [field, sql`(jsonb_populate_record(${table}.*, given.patch)).${sql.identifier(inSql(field))}`]);
  if (patched.length === 0 && !set) return [];
  const targets = anyOf(
    rowId,
    patches.map(({ target }) => target),
  );
  return (await db
    .update(table)
    .set({ ...Object.fromEntries(patched), ...set })
    .from(sql`jsonb_to_recordset(${JSON.stringify(patches)}::text::jsonb) as given (target bigint, patch jsonb)`)
    .where(and(sql`${rowId} = given.target`, targets, where))
    .returning(returning ?? { rowId })) as Row[];
}
