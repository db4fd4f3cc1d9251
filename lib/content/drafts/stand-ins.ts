import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { groupBy } from "../../base/collections/group-by";
import { owns } from "../../model/inheritance/merge";
import { partialChanges } from "../../model/inheritance/ownership";
import { inheritedValues } from "../../model/inheritance/shown-row";
import type { Viewpoint } from "../../model/publishing/read-scope";
import type { StandIns } from "../../model/publishing/sql-terms";
import { namesOf } from "../../model/resources/fields-of";
import type { Engine, Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, SHARED_PUBLISHING, type Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { storedName, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { isPartialWrite } from "../writes/partial-rows";
import { syncedValues, syncedWrites } from "../writes/synced-fields";
import { type Draft, withDraft } from "./draft";
import { type PlacedDraft, placedDrafts } from "./read-drafts";

/** Changes to a row that are not written: a draft's, or those in a form. */
export interface Unwritten extends Omit<PlacedDraft, "draft"> {
  draft: Pick<Draft, "values" | "publishAllLocales">;
}

/** By `rowId`: what publishing the drafts would write, into their own rows and into those of other locales. */
function patchesOf(
  engine: Engine,
  placed: readonly Unwritten[],
  windows: ReadonlyMap<unknown, Values>,
): Map<number, Values> {
  const patches = new Map<number, Values>();
  for (const { draft, resource, row, rows } of placed.toReversed()) {
    const values = { ...draft.values, ...windows.get(draft.values.eventId) };
    const after = withDraft(resource, row, { values });
    const others = rows.filter((other) => other !== row && other.version === row.version);
    const moved = namesOf(resource.fields).filter((name) => name in values || owns(row, name) !== owns(after, name));
    const shared = draft.publishAllLocales ? pickValues(after, [...SHARED_PUBLISHING, "marketWindows"]) : {};
    const writes = [
      { row, values },
      ...syncedWrites(resource, after, syncedValues(resource, pickValues(after, moved)), others),
      ...others.map((other) => ({ row: other, values: shared })),
    ];
    for (const write of writes) {
      const { rowId } = write.row;
      const changes = { ...patches.get(rowId), ...write.values };
      const inherited = (): Values | undefined =>
        inheritedValues(engine.config, resource, write.row, rows, engine.now().getTime());
      patches.set(
        rowId,
        isPartialWrite(resource, write) ? partialChanges(resource, write.row, changes, inherited()) : changes,
      );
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
    const name = sql.identifier(storedName(column));
    return sql`case when ${byRow} ? ${key} then ${drafted} else ${column} end as ${name}`;
  });
  return sql`select ${sql.join(columns, sql`, `)} from ${table}`;
}

/** Each table as it would be with some changes written, the first of them last, so that filters and the live rule see them too. */
export async function standInsWith(engine: Engine, placed: readonly Unwritten[]): Promise<StandIns> {
  const eventIds = placed.flatMap(({ draft }) => (draft.values.eventId as number | null | undefined) ?? []);
  const followed = eventIds.length > 0 ? await engine.db.select().from(events).where(anyOf(events.id, eventIds)) : [];
  const windows = new Map(followed.map((event) => [event.id, pickValues(event, EVENT_WINDOW)]));
  const byResource = [...groupBy(placed, ({ resource }) => resource)];
  return new Map(
    byResource.map(([resource, own]) => [
      resource.tableName,
      { rows: patchedTable(resource, patchesOf(engine, own, windows)), ids: own.map(({ row }) => row.id) },
    ]),
  );
}

export const draftStandIns = async (engine: Engine): Promise<StandIns> =>
  standInsWith(engine, await placedDrafts(engine));

/** What a read from a viewpoint selects from in place of the tables, if anything. */
export const standInsOf = async (engine: Engine, view: Viewpoint): Promise<StandIns | undefined> =>
  view.standIns ?? (view.includeDrafts ? draftStandIns(engine) : undefined);
