import { and, isNull } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import { groupBy } from "../collections/group-by";
import { anyOf } from "../database/any-of";
import type { Database } from "../database/connect";
import { AlmanacError } from "../errors/almanac-error";
import type { Resource } from "../resources/resource";
import { parseId, type Row } from "../schema/row";
import { systemColumns } from "../schema/table-info";

export function noSuchRecord(resource: Resource, id: unknown): AlmanacError {
  return new AlmanacError("not-found", `There is no record ${JSON.stringify(id)} in ${resource.name}.`);
}

/** Each record's rows outside the trash, as they are stored, by version and then by age. */
export async function rowsOfRecords(
  db: Database,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, Row[]>> {
  if (ids.length === 0) return new Map();
  const columns = systemColumns(resource.table);
  const rows = await db
    .select()
    .from(resource.table)
    .where(and(anyOf(columns.id, ids), isNull(columns.deletedAt)))
    .orderBy(...(resource.traits.version ? [columns.versionOrder] : []), columns.rowId);
  return groupBy(rows as Row[], (row) => row.id);
}

/** The same for one record. Throws if it has none. */
export async function storedRows(db: Database, resource: Resource, id: number): Promise<Row[]> {
  const rows = parseId(String(id)) === id ? (await rowsOfRecords(db, resource, [id])).get(id) : undefined;
  if (!rows) throw noSuchRecord(resource, id);
  return rows;
}

/** Every row of a record, published or not, for someone who may see them. */
export async function recordRows(context: Context, resource: Resource, id: number): Promise<Row[]> {
  requireRight(context.actor, "read");
  return storedRows(context.db, resource, id);
}
