import { and, gte, lt, or } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { storableInstant } from "../../base/time/storable-instant";
import { draftStandIns } from "../../content/drafts/stand-ins";
import { referenceTo } from "../../content/reads/row-reference";
import { requireViewLocale, viewableLocales } from "../../model/access/locale-rights";
import { seenResources } from "../../model/access/seen";
import { scheduledResources } from "../../model/config/find-resource";
import { localeList, reference, text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { type Market, marketOf } from "../../model/localization/markets";
import { endOf, liveRow, startOf } from "../../model/publishing/live-rule";
import type { Range } from "../../model/publishing/read-scope";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { recordStates } from "./record-states";

/** What the clock does to one record at one instant. The row named is the one that appears, or else the one that goes. */
export const changeSchema = reference.extend({
  at: z.date(),
  kind: z.enum(["online", "offline", "switch"]),
  replaces: text.optional().describe("For a switch: the version that was live before."),
  eventId: idSchema.nullable().describe("The event whose start or end this is."),
  locales: localeList,
});
export type Change = z.output<typeof changeSchema>;

/** Which part of the site to look at, and how. The default is all of it, as visitors get it. */
export interface Outlook {
  resource?: Resource;
  locale?: string;
  ignoreReady?: boolean;
  includeDrafts?: boolean;
}

/** As the actor sees them. Throws if the outlook is on a locale that they may not see. */
export function resourcesIn(context: Context, { resource, locale }: Outlook): Resource[] {
  requireViewLocale(context, resolveLocale(context.config, locale));
  return scheduledResources({ resources: seenResources(context) }).filter(
    ({ name }) => !resource || name === resource.name,
  );
}

/** The records that have a window which opens or closes in the range. No others can change in it. */
export async function recordsWithEdges(
  context: Context,
  resource: Resource,
  { from, to }: Range,
  outlook: Outlook,
): Promise<Row[][]> {
  const { scheduledStartAt, scheduledEndAt } = systemColumns(resource.table);
  const [start, end] = [storableInstant(from.getTime()), storableInstant(to.getTime())];
  const hasEdge = or(...[scheduledStartAt, scheduledEndAt].map((edge) => and(gte(edge, start), lt(edge, end))));
  const standIns = outlook.includeDrafts ? await draftStandIns(context) : undefined;
  const records = [...(await recordStates(context.db, resource, hasEdge, standIns)).values()];
  return outlook.ignoreReady ? records.map((rows) => rows.map((row) => ({ ...row, publishReady: true }))) : records;
}

function changesAt(resource: Resource, rows: readonly Row[], markets: readonly Market[], at: number): Change[] {
  const inLocales = markets.flatMap((market) => {
    const { locale } = market;
    const [before, after] = [liveRow(rows, market, at - 1), liveRow(rows, market, at)];
    const named = after ?? before;
    if (!named || before === after) return [];
    const kind: Change["kind"] = before && after ? "switch" : after ? "online" : "offline";
    const cause = after && startOf(after) === at ? after : before && endOf(before) === at ? before : undefined;
    return { locale, named, kind, replaces: after && before?.version, eventId: cause?.eventId ?? null };
  });
  const alike = groupBy(inLocales, ({ kind, named, replaces, eventId }) =>
    JSON.stringify([kind, named.version, replaces, eventId]),
  );
  return [...alike.values()].map((group) => {
    const [{ named, kind, replaces, eventId }] = group;
    return {
      ...referenceTo(resource, named),
      at: new Date(at),
      kind,
      replaces,
      eventId,
      locales: group.map(({ locale }) => locale),
    };
  });
}

/** Everything that visitors will see change in a range, in order. A window whose row never wins changes nothing. */
export async function listChanges(context: Context, range: Range, outlook: Outlook = {}): Promise<Change[]> {
  const { config } = context;
  const locales = outlook.locale === undefined ? viewableLocales(context) : [resolveLocale(config, outlook.locale)];
  const markets = locales.map((locale) => marketOf(config, locale));
  const isInRange = (edge: number): boolean => edge >= range.from.getTime() && edge < range.to.getTime();

  const found = resourcesIn(context, outlook).map(async (resource) =>
    (await recordsWithEdges(context, resource, range, outlook)).flatMap((rows) => {
      const edges = unique(rows.flatMap((row) => [startOf(row), endOf(row)])).filter(isInRange);
      return edges.flatMap((at) => changesAt(resource, rows, markets, at));
    }),
  );
  return (await Promise.all(found)).flat().sort((a, b) => a.at.getTime() - b.at.getTime());
}
