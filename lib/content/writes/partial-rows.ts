// The steps that storing rows takes for partial ones, before the statement and after it.
import { type SQL, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { itemLists, partialChanges } from "../../model/inheritance/ownership";
import { settledRows } from "../../model/inheritance/settle";
import { inheritedValues } from "../../model/inheritance/shown-row";
import type { Engine, Resource } from "../../model/types";
import { changedValues, type Row, type Values } from "../../schema/row";
import { hasPartialRows } from "../../schema/table-info";
import { IS_SETTLING, quoted } from "../../store/database/live-schema";
import { rawRowsOfRecords } from "../reads/record-rows";
import { patchRows } from "./patch-rows";

export interface RowWrite {
  row: Row;
  values: Values;
}

type Storing = Pick<Engine, "config" | "db" | "now">;

/** Whether a write changes what a partial row owns or holds. */
export function isPartialWrite(resource: Resource, { row, values }: RowWrite): boolean {
  const touchesContent = "ownFields" in values || resource.fields.some(({ name }) => name in values);
  return touchesContent && Boolean(row.ownFields ?? values.ownFields);
}

/** Adds to each write what follows for a partial row: the fields that it takes on, and how its lists differ. */
export async function withOwnership(tx: Storing, resource: Resource, writes: readonly RowWrite[]): Promise<RowWrite[]> {
  const partial = new Set(writes.filter((write) => isPartialWrite(resource, write)));
  const withLists = itemLists(resource).length > 0 ? [...partial].map(({ row }) => row.id) : [];
  const records = await rawRowsOfRecords(tx.db, resource, unique(withLists));
  return writes.map((write) => {
    if (!partial.has(write)) return write;
    const { row, values } = write;
    const inherited = inheritedValues(tx.config, resource, row, records.get(row.id) ?? [], tx.now().getTime());
    return { row, values: partialChanges(resource, row, values, inherited) };
  });
}

const MARK = "almanacHasPartialRows";

/** For a `returning` list. It saves a record that has only whole rows a further query. */
export function partialMark({ table, tableName }: Resource): Record<string, SQL> {
  if (!hasPartialRows(table)) return {};
  const own = quoted(tableName);
  const mark = `${own}.own_fields is not null or exists (select from ${own} as almanac_sibling
    where almanac_sibling.id = ${own}.id and almanac_sibling.deleted_at is null and almanac_sibling.own_fields is not null)`;
  return { [MARK]: sql.raw(mark) };
}

export function withoutMarks(written: readonly Row[]): Row[] {
  for (const row of written) delete row[MARK];
  return [...written];
}

/** Changes what partial rows hold of others. They take no field on, and get no revision. */
export async function patchCopies({ db }: Storing, resource: Resource, writes: readonly RowWrite[]): Promise<void> {
  if (writes.length === 0) return;
  const isSettling = sql`(select set_config(${IS_SETTLING}, statement_timestamp()::text, true)) is not null`;
  await patchRows(db, resource, writes, { where: isSettling });
}

/**
 * After a write, whose rows were returned with `partialMark`: brings their records' partial rows up to date, without
 * new revisions. Gives the written rows as they are then shown. `onTakingOn` hears of each other row that this has
 * given a synced field of its version.
 */
export async function settleRecords(
  tx: Storing,
  resource: Resource,
  written: readonly Row[],
  onTakingOn?: (before: Row, after: Row) => void,
): Promise<Row[]> {
  const ids = unique(written.flatMap((row) => (row[MARK] ? row.id : [])));
  const records = await rawRowsOfRecords(tx.db, resource, ids);
  const settled = new Map<number, Row>();
  const writes = [...records.values()].flatMap((stored) =>
    settledRows(tx.config, resource, stored, tx.now().getTime()).flatMap((row, index) => {
      settled.set(row.rowId, row);
      const values = changedValues(stored[index] as Row, row);
      if (values.ownFields && !written.some(({ rowId }) => rowId === row.rowId))
        onTakingOn?.(stored[index] as Row, row);
      return Object.keys(values).length > 0 ? { row, values } : [];
    }),
  );
  await patchCopies(tx, resource, writes);
  return withoutMarks(written).map((row) => settled.get(row.rowId) ?? row);
}
