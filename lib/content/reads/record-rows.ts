import { and, getTableColumns, inArray, isNull } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { viewableRows } from "../../model/access/locale-rights";
import { seenRows, wholeResource } from "../../model/access/seen";
import { shownRows } from "../../model/inheritance/shown-row";
import { rowSource, type StandIns } from "../../model/publishing/sql-terms";
import { findInSource, isExternal } from "../../model/resources/record-source";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Engine, Resource } from "../../model/types";
import { parseId, type Row } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { PREPARED } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";

export function noSuchRecord(resource: Resource, id: unknown): AlmanacError {
  return new AlmanacError(
    "not-found",
    say("There is no record {id} in {resource}.", { id: JSON.stringify(id), resource: resource.name }),
  );
}

type Reading = Pick<Engine, "config" | "db" | "now">;

/** Each record's rows outside the trash, exactly as they are stored, by version and then by age. */
export async function rawRowsOfRecords(
  db: Database,
  resource: Resource,
  ids: readonly number[],
  standIns?: StandIns,
): Promise<Map<number, Row[]>> {
  if (ids.length === 0) return new Map();
  if (isExternal(resource)) return groupBy(await findInSource(resource, ids), (row) => row.id);
  const columns = systemColumns(resource.table);
  const query = db
    .select(getTableColumns(resource.table))
    .from(rowSource(resource.table, standIns))
    .where(and(ids.length === 1 ? inArray(columns.id, [...ids]) : anyOf(columns.id, ids), isNull(columns.deletedAt)))
    .orderBy(...(resource.traits.version ? [columns.versionOrder] : []), columns.rowId);
  // A plan that is kept suits one record, but not any number of them.
  const rows = await (ids.length === 1 && !standIns ? query.prepare(PREPARED).execute() : query);
  return groupBy(rows as Row[], (row) => row.id);
}

/** The same, with each partial row holding the values that it inherits. */
export async function rowsOfRecords(
  engine: Reading,
  resource: Resource,
  ids: readonly number[],
  standIns?: StandIns,
): Promise<Map<number, Row[]>> {
  const records = await rawRowsOfRecords(engine.db, resource, ids, standIns);
  const [whole, now] = [wholeResource(engine, resource), engine.now().getTime()];
  return new Map([...records].map(([id, rows]) => [id, shownRows(engine.config, whole, rows, now)]));
}

/**
 * For rows that some other query has found. A partial row's columns hold what it inherited at the last write to its
 * record, and the clock or plain SQL may have changed that since.
 */
export async function asShown(engine: Reading, resource: Resource, rows: Row[], standIns?: StandIns): Promise<Row[]> {
  const ids = unique(rows.flatMap(({ id, ownFields }) => (ownFields ? id : [])));
  if (ids.length === 0) return rows;
  const records = await rowsOfRecords(engine, resource, ids, standIns);
  return rows.map((row) => (row.ownFields && records.get(row.id)?.find(({ rowId }) => rowId === row.rowId)) || row);
}

const isSeen = (context: Context, rows: readonly Row[] = []): boolean => viewableRows(context, rows).length > 0;

/** The same for one record. Throws if it has none, or none that the actor may see. */
export async function storedRows(context: Context, resource: Resource, id: number): Promise<Row[]> {
  const rows = parseId(String(id)) === id ? (await rowsOfRecords(context, resource, [id])).get(id) : undefined;
  if (!rows || !isSeen(context, rows)) throw noSuchRecord(resource, id);
  return rows;
}

/** A record's rows, published or not, as far as the actor may see them. */
export async function recordRows(context: Context, resource: Resource, id: number): Promise<Row[]> {
  requireRight(context, "read", resource);
  return seenRows(context, resource, await storedRows(context, resource, id));
}

const MAX_RECORDS = 10_000;
const IDS = say("This must be a list of ids.");

/** A selection of records for one write. */
export const recordIdsSchema = z
  .array(idSchema, IDS)
  .min(1, say("Choose at least one record."))
  .max(MAX_RECORDS, say("At most {max} records can be chosen at once.", { max: MAX_RECORDS }));

export const selectedRecords = z.object({ ids: recordIdsSchema });

/** Like `rowsOfRecords`, but throws if one of them has no rows that the actor may see. */
export async function requireRecords(
  context: Context,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, Row[]>> {
  const records = await rowsOfRecords(context, resource, ids);
  const unknown = ids.find((id) => !isSeen(context, records.get(id)));
  if (unknown) throw noSuchRecord(resource, unknown);
  return records;
}
