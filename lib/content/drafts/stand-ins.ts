import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn } from "drizzle-orm/pg-core";
import { groupBy } from "../../base/collections/group-by";
import type { StandIns } from "../../model/publishing/sql-terms";
import type { Engine, Resource } from "../../model/types";
import { pickValues, SHARED_PUBLISHING, type Values, WINDOW } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { syncedValues } from "../writes/synced-fields";
import { type PlacedDraft, placedDrafts } from "./read-drafts";

/** By `rowId`: what publishing the drafts would write, into their own rows and into those of other locales. */
function patchesOf(placed: readonly PlacedDraft[], windows: ReadonlyMap<unknown, Values>): Map<number, Values> {
  const patches = new Map<number, Values>();
  for (const { draft, resource, row, rows } of placed.toReversed()) {
    const values = { ...draft.values, ...windows.get(draft.values.eventId) };
    const shared = {
      ...syncedValues(resource, values),
      ...(draft.publishAllLocales && pickValues({ ...row, ...values }, SHARED_PUBLISHING)),
    };
    for (const { rowId } of rows.filter(({ version }) => version === row.version)) {
      patches.set(rowId, { ...patches.get(rowId), ...(rowId === row.rowId ? values : shared) });
    }
  }
  return patches;
}

/** Only the columns that some draft changes are computed, so the others keep the use of their indexes. */
function patchedTable({ table }: Resource, patches: ReadonlyMap<number, Values>): SQL {
  const key = sql`${systemColumns(table).rowId}::text`;
  const columns = Object.entries<PgColumn>(getTableColumns(table)).map(([field, column]) => {
    const changed = [...patches].flatMap(([rowId, values]) =>
      field in values ? [[rowId, { value: values[field] }]] : [],
    );
    if (changed.length === 0) return sql`${column}`;
    const byRow = sql`${JSON.stringify(Object.fromEntries(changed))}::text::jsonb`;
    const type =
      column.columnType === "PgEnumColumn" ? sql.identifier(column.getSQLType()) : sql.raw(column.getSQLType());
    const drafted = sql`(select value from jsonb_to_record(${byRow} -> ${key}) as draft (value ${type}))`;
    const name = sql.identifier(column.keyAsName ? toSnakeCase(column.name) : column.name);
    return sql`case when ${byRow} ? ${key} then ${drafted} else ${column} end as ${name}`;
  });
  return sql`select ${sql.join(columns, sql`, `)} from ${table}`;
}

/** Each table that has drafts, as it would be with them published, so that filters and the live rule see them too. */
export async function draftStandIns(engine: Engine): Promise<StandIns> {
  const placed = await placedDrafts(engine);
  const eventIds = placed.flatMap(({ draft }) => (draft.values.eventId as number | null | undefined) ?? []);
  const followed = eventIds.length > 0 ? await engine.db.select().from(events).where(anyOf(events.id, eventIds)) : [];
  const windows = new Map(followed.map((event) => [event.id, pickValues(event, WINDOW)]));
  const byResource = [...groupBy(placed, ({ resource }) => resource)];
  return new Map(
    byResource.map(([resource, own]) => [resource.tableName, patchedTable(resource, patchesOf(own, windows))]),
  );
}
