import { and, eq, isNull } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import type { Database } from "../database/connect";
import { AlmanacError } from "../errors/almanac-error";
import type { Resource } from "../resources/resource";
import { parseId, type Row } from "../schema/row";
import { systemColumns } from "../schema/table-info";

export function noSuchRecord(resource: Resource, id: unknown): AlmanacError {
  return new AlmanacError("not-found", `There is no record ${JSON.stringify(id)} in ${resource.name}.`);
}

/** A record's rows outside the trash, as they are stored, by version and then by age. Throws if it has none. */
export async function storedRows(db: Database, resource: Resource, id: number): Promise<Row[]> {
  if (parseId(String(id)) === undefined) throw noSuchRecord(resource, id);
  const columns = systemColumns(resource.table);
  const rows = await db
    .select()
    .from(resource.table)
    .where(and(eq(columns.id, id), isNull(columns.deletedAt)))
    .orderBy(...(resource.traits.version ? [columns.versionOrder] : []), columns.rowId);
  if (rows.length === 0) throw noSuchRecord(resource, id);
  return rows as Row[];
}

/** Every row of a record, published or not, for someone who may see them. */
export async function recordRows(context: Context, resource: Resource, id: number): Promise<Row[]> {
  requireRight(context.actor, "read");
  return storedRows(context.db, resource, id);
}
