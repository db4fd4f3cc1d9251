import { eq, gt, or, sql } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { asPlanned } from "../../content/drafts/plans";
import { relatedIds, relationFields } from "../../content/reads/related";
import { referenceTo } from "../../content/reads/row-reference";
import { viewableLocales } from "../../model/access/locale-rights";
import { seenResources, seenRows } from "../../model/access/seen";
import { resourceOfTable, scheduledResources } from "../../model/config/find-resource";
import { localeList, namedReference, reference } from "../../model/contracts/schemas";
import { marketOf } from "../../model/localization/markets";
import { HELD } from "../../model/publishing/held";
import { endOf, startOf } from "../../model/publishing/live-rule";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import type { Event } from "../events/event";
import { type Flaw, flawsOfVersion, gaps, liveSpans, type RelatedSpans } from "./findings";
import { recordStates } from "./record-states";

export const findingSchema = reference.extend({
  kind: z.enum(["not-ready", "own-translation", "shadowed", "related", "gap"]),
  locales: localeList,
  from: z.date(),
  until: z.date().nullable().describe("Null if it never stops."),
  eventId: idSchema.nullable(),
  other: namedReference.optional().describe("The rival row, or the related record unless that is in the trash."),
  fix: namedReference.describe("The row in which to put it right. Its locale may have yet to be localized."),
});
export type Finding = z.output<typeof findingSchema>;

/** By relation field: the resource that it points at, and the records there. */
type Targets = Map<string, { resource: Resource; records: Map<number, Row[]> }>;

function isPlanned(row: Row, now: number, event: Event | undefined): boolean {
  if (endOf(row) <= now) return false;
  if (event) return row.eventId === event.id;
  return Boolean(row.eventId) || startOf(row) > now || Boolean(row.scheduledStartAt && row.scheduledEndAt);
}

function flawsOfRecord(
  context: Context,
  stored: readonly Row[],
  targets: Targets,
  event: Event | undefined,
): (Flaw & { locale: string })[] {
  const { config } = context;
  const now = context.now().getTime();
  const unready = stored.filter((row) => row.publishReady === false && isPlanned(row, now, event));
  // The other checks take those as ready, so that making them ready brings no new findings.
  const rows = stored.map((row) => (unready.includes(row) ? { ...row, publishReady: true } : row));
  const versions = [
    ...groupBy(
      rows.filter((row) => isPlanned(row, now, event)),
      ({ version }) => version,
    ).values(),
  ];
  const touchesEvent = ({ start, end }: Flaw): boolean => !event || (start <= endOf(event) && end >= startOf(event));

  const inLocales = viewableLocales(context).flatMap((locale) => {
    const market = marketOf(config, locale);
    const relatedSpans: RelatedSpans = (row) =>
      [...targets].flatMap(([field, { records }]) =>
        relatedIds(row, field).map((id) => ({ field, id, live: liveSpans(records.get(id) ?? [], market) })),
      );
    const flaws = versions.flatMap((planned) => flawsOfVersion(planned, rows, market, now, relatedSpans));
    return [...flaws, ...gaps(rows, market, now).filter(touchesEvent)].map((flaw) => ({ ...flaw, locale }));
  });
  const notReady = unready.map((row) => ({
    kind: "not-ready" as const,
    row,
    start: Math.max(now, startOf(row)),
    end: endOf(row),
    locale: row.locale ?? config.globalLocale,
  }));
  return [...notReady, ...inLocales];
}

function toFinding(
  resource: Resource,
  targets: Targets,
  alike: [Flaw & { locale: string }, ...(Flaw & { locale: string })[]],
): Finding {
  const [{ kind, row, rival, related, start, end }] = alike;
  const own = referenceTo(resource, row);
  const target = related && targets.get(related.field);
  const [relatedRow] = (related && target?.records.get(related.id)) ?? [];
  const other = rival ? referenceTo(resource, rival) : target && relatedRow && referenceTo(target.resource, relatedRow);
  const fixes = {
    "not-ready": own,
    "own-translation": { ...own, locale: rival?.locale },
    shadowed: other ?? own,
    related: other ? { ...other, version: undefined, locale: alike[0].locale } : own,
    gap: own,
  };
  const until = Number.isFinite(end) ? new Date(end) : null;
  return {
    ...own,
    kind,
    locales: unique(alike.map(({ locale }) => locale)),
    from: new Date(start),
    until,
    eventId: row.eventId ?? null,
    other,
    fix: fixes[kind],
  };
}

async function checkResource(context: Context, resource: Resource, event: Event | undefined): Promise<Finding[]> {
  const { db, config } = context;
  const { eventId, scheduledStartAt: start, scheduledEndAt: end } = systemColumns(resource.table);
  const isAhead = or(gt(start, context.now()), gt(end, context.now()), sql`${eventId} is not null and ${end} is null`);
  const mayWait = resource.traits.visible ? undefined : eq(end, HELD.scheduledEndAt);
  const states = await recordStates(db, resource, or(event ? eq(eventId, event.id) : isAhead, mayWait));
  const stored = seenRows(context, resource, [...states.values()].flat());
  // A row that is held back is looked at as one that is not ready, on the dates that it waits for.
  const planned = (await asPlanned(db, resource, stored)).map((row, index) =>
    row === stored[index] ? row : { ...row, publishReady: false },
  );
  const records = [...groupBy(planned, ({ id }) => id).values()].filter(
    (rows) => !event || rows.some((row) => row.eventId === event.id),
  );

  const targets: Targets = new Map();
  for (const { name, table } of relationFields(resource)) {
    const target = resourceOfTable(config, table);
    const ids = unique(records.flat().flatMap((row) => relatedIds(row, name)));
    const related = await recordStates(db, target, anyOf(systemColumns(target.table).id, ids));
    targets.set(name, {
      resource: target,
      records: new Map([...related].map(([id, rows]) => [id, seenRows(context, target, rows)])),
    });
  }
  const keyOf = ({ kind, row, rival, related, start, end }: Flaw): string =>
    JSON.stringify([
      kind,
      row.version,
      rival?.version,
      kind === "own-translation" && rival?.locale,
      related,
      start,
      end,
    ]);
  return records.flatMap((rows) =>
    [...groupBy(flawsOfRecord(context, rows, targets, event), keyOf).values()].map((alike) =>
      toFinding(resource, targets, alike),
    ),
  );
}

/** What will not go as planned, soonest first: for one event, or for everything that lies ahead. */
export async function preflight(context: Context, event?: Event): Promise<Finding[]> {
  const found = await Promise.all(
    scheduledResources({ resources: seenResources(context) }).map((resource) =>
      checkResource(context, resource, event),
    ),
  );
  // Rows that are not ready come last among their instant's findings: they are many, and one button fixes them all.
  const rank = ({ kind }: Finding): number => Number(kind === "not-ready");
  return found
    .flat()
    .sort((a, b) => (event ? rank(a) - rank(b) : 0) || a.from.getTime() - b.from.getTime() || rank(a) - rank(b));
}
