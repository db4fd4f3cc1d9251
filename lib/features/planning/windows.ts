import { and, eq, exists, gt, inArray, isNotNull, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import type { RowReference } from "../../content/reads/row-reference";
import { requireRight } from "../../model/access/context";
import { inViewableLocale } from "../../model/access/seen";
import { localeChain } from "../../model/localization/locales";
import { marketOf } from "../../model/localization/markets";
import { startOf, widestWindow } from "../../model/publishing/live-rule";
import { onAnyClock } from "../../model/publishing/market-clock";
import type { Range } from "../../model/publishing/read-scope";
import { windowOf } from "../../model/publishing/version-overview";
import type { Context, Resource } from "../../model/types";
import { events } from "../../schema/system-tables";
import { columnOf, systemColumns } from "../../schema/table-info";
import type { Event } from "../events/event";
import { type Outlook, resourcesIn } from "./changes";

/** The rows of one version that have the same dates of their own. */
export interface OwnWindow extends RowReference {
  scheduledStartAt: Date | null;
  scheduledEndAt: Date | null;
  locales: string[];
  publishReady: boolean;
}

type Sides = { scheduledStartAt: PgColumn; scheduledEndAt: PgColumn };

function overlaps({ scheduledStartAt: start, scheduledEndAt: end }: Sides, { from, to }: Range): SQL | undefined {
  return and(or(isNull(start), lt(start, to)), or(isNull(end), gt(end, from)));
}

function reachesLocale(context: Context, resource: Resource, { locale }: Outlook): SQL | undefined {
  if (!locale || !resource.traits.locale) return inViewableLocale(context, resource);
  return inArray(systemColumns(resource.table).locale, localeChain(context.config, locale));
}

/** The events that run at some time in the range. With a resource or a locale named, only those that have rows for it. */
export async function eventsInRange(context: Context, range: Range, outlook: Outlook = {}): Promise<Event[]> {
  const { config, db } = context;
  requireRight(context, "read");
  const hasRows = resourcesIn(context, outlook).map((resource) => {
    const { eventId } = systemColumns(resource.table);
    return exists(
      db
        .select({ eventId })
        .from(resource.table)
        .where(and(eq(eventId, events.id), reachesLocale(context, resource, outlook))),
    );
  });
  const isWanted = outlook.resource || outlook.locale ? or(sql`false`, ...hasRows) : undefined;
  const near = await db
    .select()
    .from(events)
    .where(and(overlaps(events, onAnyClock(range)), isWanted))
    .orderBy(sql`${events.scheduledStartAt} nulls first`, events.id);
  return near.filter((event) => {
    const { start, end } = outlook.locale ? windowOf(event, marketOf(config, outlook.locale)) : widestWindow(event);
    return start < range.to.getTime() && end > range.from.getTime();
  });
}

async function windowsOf(
  context: Context,
  resource: Resource,
  range: Range,
  outlook: Outlook,
  limit: number,
): Promise<OwnWindow[]> {
  const { table, traits, titleField } = resource;
  const columns = systemColumns(table);
  const { id, rowId, scheduledStartAt: start, scheduledEndAt: end } = columns;
  const key = { id, scheduledStartAt: start, scheduledEndAt: end, ...(traits.version && { version: columns.version }) };
  // A window that is open on one side would otherwise fill every month from then on.
  const isNews = or(
    and(isNotNull(start), isNotNull(end)),
    sql`${start} >= ${range.from.toISOString()}`,
    lt(end, range.to),
  );
  const found = await context.db
    .select({
      ...key,
      title: sql<string>`(array_agg(${columnOf(table, titleField)}::text order by ${rowId}))[1]`,
      locales: traits.locale
        ? sql<string[]>`array_agg(${columns.locale} order by ${rowId})`
        : sql<string[]>`'{}'::text[]`,
      publishReady: traits.visible ? sql<boolean>`bool_and(${columns.publishReady})` : sql<boolean>`true`,
    })
    .from(table)
    .where(
      and(
        isNull(columns.deletedAt),
        isNull(columns.eventId),
        isNews,
        overlaps(columns, range),
        reachesLocale(context, resource, outlook),
      ),
    )
    .groupBy(...Object.values(key))
    .orderBy(sql`${start} nulls first`, ...Object.values(key))
    .limit(limit);
  return found.map((window) => ({ ...window, resource: resource.name, locale: window.locales[0] }) as OwnWindow);
}

/** The windows in a range that belong to no event, by their start. */
export async function ownWindowsInRange(
  context: Context,
  range: Range,
  options: Outlook & Paging = {},
): Promise<Page<OwnWindow>> {
  requireRight(context, "read");
  return fetchPage(options, async ({ limit, offset }) => {
    const found = await Promise.all(
      resourcesIn(context, options).map((resource) => windowsOf(context, resource, range, options, offset + limit)),
    );
    return found
      .flat()
      .sort((a, b) => startOf(a) - startOf(b) || 0)
      .slice(offset, offset + limit);
  });
}
