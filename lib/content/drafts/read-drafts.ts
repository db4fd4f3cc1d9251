import { and, desc, eq, exists, isNull, or, type SQL, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { requireRight } from "../../model/access/context";
import { inViewableLocale, seenResources } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import type { Context, Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { PREPARED } from "../../store/database/compiled";
import { fetchPage, type Page, type Paging } from "../reads/paging";
import { rowsOfRecords } from "../reads/record-rows";
import { type Draft, draftOn } from "./draft";

export interface PlacedDraft {
  draft: Draft;
  resource: Resource;
  row: Row;
  /** All the rows of its record. */
  rows: Row[];
}

/** A draft goes into the trash with its row, and comes back with it. */
function hasRow(engine: Engine | Context): SQL | undefined {
  const { db } = engine;
  return or(
    sql`false`,
    ...("actor" in engine ? seenResources(engine) : engine.config.resources)
      .filter(({ source }) => !source)
      .map((resource) => {
        const { table, tableName } = resource;
        const { rowId, deletedAt } = systemColumns(table);
        const own = db
          .select({ rowId })
          .from(table)
          .where(
            and(
              eq(rowId, drafts.rowId),
              isNull(deletedAt),
              "actor" in engine ? inViewableLocale(engine, resource) : undefined,
            ),
          );
        return and(eq(drafts.tableName, tableName), exists(own));
      }),
  );
}

/** Whole drafts with their whole rows, the latest first: given a context, only on rows that its actor may see. */
export async function placedDrafts(
  engine: Engine | Context,
  options: { ids?: readonly number[]; limit?: number; offset?: number } = {},
): Promise<PlacedDraft[]> {
  const query = engine.db
    .select()
    .from(drafts)
    .where(and(hasRow(engine), options.ids && anyOf(drafts.id, options.ids)))
    .orderBy(desc(drafts.updatedAt), desc(drafts.id))
    .offset(options.offset ?? 0);
  const found = await (options.limit ? query.limit(options.limit) : query);

  const records = new Map<string, Map<number, Row[]>>();
  for (const [tableName, own] of groupBy(found, (draft) => draft.tableName)) {
    const ids = own.map(({ recordId }) => recordId);
    records.set(tableName, await rowsOfRecords(engine, resourceOfTable(engine.config, tableName), ids));
  }
  return found.flatMap((draft) => {
    const resource = resourceOfTable(engine.config, draft.tableName);
    const rows = records.get(draft.tableName)?.get(draft.recordId) ?? [];
    const row = rows.find(({ rowId }) => rowId === draft.rowId);
    return row ? { draft: draftOn(resource, row, draft), resource, row, rows } : [];
  });
}

export async function listDrafts(context: Context, paging: Paging = {}): Promise<Page<PlacedDraft>> {
  requireRight(context, "read");
  return fetchPage(paging, (slice) => placedDrafts(context, slice));
}

export async function countDrafts(context: Context): Promise<number> {
  requireRight(context, "read");
  return context.db.$count(drafts, hasRow(context));
}

/** Which of some records have a draft on any of their rows. */
export async function recordsWithDrafts(
  context: Context,
  resource: Resource,
  ids: readonly number[],
): Promise<Set<number>> {
  requireRight(context, "read");
  const found = await context.db
    .select({ id: drafts.recordId })
    .from(drafts)
    .where(and(eq(drafts.tableName, resource.tableName), anyOf(drafts.recordId, ids), hasRow(context)))
    .prepare(PREPARED)
    .execute();
  return new Set(found.map(({ id }) => id));
}
