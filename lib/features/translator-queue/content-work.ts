// A locale's open texts in records: counted and ordered in the index, and then read from the rows themselves.
import { and, eq, type SQL, sql } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { can } from "../../model/access/context";
import { canEditLocale } from "../../model/access/locale-rights";
import { seenResource, seenRows } from "../../model/access/seen";
import { instant } from "../../model/publishing/sql-terms";
import type { Context, Resource } from "../../model/types";
import { openTexts as open } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import { readRecords, type RecordTexts, type Work, workOf, type WorkState } from "../translation-index/record-texts";
import { indexedResources } from "../translation-index/state";
import type { Launch } from "./launches";

export interface WorkFilter {
  locale: string;
  eventId?: number | undefined;
  state?: WorkState | undefined;
}

/** Each with the fields that the actor may change. */
function editableResources(context: Context, locale: string): Resource[] {
  return indexedResources(context.config)
    .filter((one) => canEditLocale(context, locale) && can(context, "edit", one) && can(context, "read", one))
    .map((resource) => seenResource(context, resource));
}

/** How many of a line's texts are the actor's to do, and the condition for the lines that have any. */
function linesFor(context: Context, { locale, eventId, state }: WorkFilter): { count: SQL; where: SQL } {
  const editable = editableResources(context, locale).map(({ tableName, fields }) => {
    const names = fields.filter(({ readOnly }) => !readOnly).map(({ name }) => `${tableName} ${name}`);
    const isWhole = context.config.resources.some(
      (one) => one.tableName === tableName && one.fields.length === names.length,
    );
    return { tableName, names, isWhole };
  });
  const whole = editable.filter(({ isWhole }) => isWhole).map(({ tableName }) => tableName);
  const names = editable.flatMap((one) => one.names);
  const count = sql`case when ${anyOf(open.tableName, whole)} then cardinality(${open.fields}) else (
    select count(*) from unnest(${open.fields}) as path
    where ${anyOf(sql`${open.tableName} || ' ' || split_part(path, '.', 1)`, names)}) end`;
  const where = and(
    eq(open.locale, locale),
    sql`coalesce(${open.endsAt}, 'infinity') > ${instant(context.now())} and ${count} > 0`,
    state && eq(open.state, state),
    eventId ? sql`${open.eventIds} @> array[${eventId}::integer]` : undefined,
  );
  return { count, where: sql`${where}` };
}

export async function countContentWork(context: Context, filter: WorkFilter): Promise<number> {
  const { count, where } = linesFor(context, filter);
  const [found] = await context.db.execute<{ total: number | null }>(
    sql`select sum(${count})::integer as total from ${open} where ${where}`,
  );
  return found?.total ?? 0;
}

/** A text counts for each event that shows it. */
export async function countByEvent(
  context: Context,
  locale: string,
  ids: readonly number[],
): Promise<Map<number, number>> {
  const { count, where } = linesFor(context, { locale });
  const found = await context.db.execute<{ id: number; total: number }>(sql`
    select event as id, sum(${count})::integer as total from ${open}, unnest(${open.eventIds}) as event
    where ${where} and ${open.eventIds} && ${sql.param(ids)}::integer[] group by event`);
  return new Map(found.map(({ id, total }) => [id, total]));
}

export type ContentWork = Work & { resource: Resource; record: RecordTexts };

/** The open texts of the records that launch first. At least `limit` of them, if there are as many. */
export async function firstContentWork(
  context: Context,
  filter: WorkFilter,
  launches: readonly Launch[],
  limit: number,
): Promise<ContentWork[]> {
  const starts = JSON.stringify(Object.fromEntries(launches.map(({ eventId, at }) => [eventId, at])));
  const launch = sql`least(case when ${open.startsAt} > ${instant(context.now())} then ${open.startsAt} end,
    case when ${open.eventIds} <> '{}' then (
      select min((${starts}::text::jsonb ->> event::text)::timestamptz) from unnest(${open.eventIds}) as event) end)`;
  const lines = await context.db
    .select({ tableName: open.tableName, id: open.recordId })
    .from(open)
    .where(linesFor(context, filter).where)
    .orderBy(launch, open.tableName, open.recordId)
    .limit(limit);
  const byTable = groupBy(lines, ({ tableName }) => tableName);
  const work: ContentWork[] = [];
  for (const resource of editableResources(context, filter.locale)) {
    const ids = unique(byTable.get(resource.tableName)?.map(({ id }) => id) ?? []);
    if (ids.length === 0) continue;
    const records = await readRecords(context, resource, ids);
    for (const stored of ids.flatMap((id) => records.get(id) ?? [])) {
      const record = { ...stored, rows: seenRows(context, resource, stored.rows) };
      work.push(...workOf(context, resource, record, filter.locale).map((one) => ({ ...one, resource, record })));
    }
  }
  return work.filter(
    ({ field, state, eventIds }) =>
      !field.readOnly && state === (filter.state ?? state) && (!filter.eventId || eventIds.includes(filter.eventId)),
  );
}
