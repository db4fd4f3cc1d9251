import { and, gte, isNotNull, lt, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { storableInstant } from "../../base/time/storable-instant";
import { draftStandIns } from "../../content/drafts/stand-ins";
import { referenceTo } from "../../content/reads/row-reference";
import { requireViewLocale, viewableLocales } from "../../model/access/locale-rights";
import { seenResources } from "../../model/access/seen";
import { scheduledResources } from "../../model/config/find-resource";
import { localeList, reference, text } from "../../model/contracts/schemas";
import { mergeStack, owns } from "../../model/inheritance/merge";
import { resolveLocale } from "../../model/localization/locales";
import { type Market, marketOf } from "../../model/localization/markets";
import { edgesOf, endOf, liveStack, startOf } from "../../model/publishing/live-rule";
import { onAnyClock } from "../../model/publishing/market-clock";
import type { Range } from "../../model/publishing/read-scope";
import { sameStack } from "../../model/publishing/reigns";
import { isSortable } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { type Row, sameValue } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { asReady } from "../campaigns/part";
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

/** The records that have a window which may open or close in the range. No others can change in it. */
export async function recordsWithEdges(
  context: Context,
  resource: Resource,
  range: Range,
  outlook: Outlook,
): Promise<Row[][]> {
  const { scheduledStartAt, scheduledEndAt, marketWindows } = systemColumns(resource.table);
  const hasEdgeIn = ({ from, to }: Range): SQL | undefined => {
    const [start, end] = [storableInstant(from.getTime()), storableInstant(to.getTime())];
    return or(...[scheduledStartAt, scheduledEndAt].map((edge) => and(gte(edge, start), lt(edge, end))));
  };
  const hasEdge = and(hasEdgeIn(onAnyClock(range)), or(isNotNull(marketWindows), hasEdgeIn(range)));
  const standIns = outlook.includeDrafts ? await draftStandIns(context) : undefined;
  const short = namesOf(resource.fields.filter(isSortable));
  const records = [...(await recordStates(context.db, resource, hasEdge, standIns, short)).values()];
  return outlook.ignoreReady ? records.map((rows) => rows.map(asReady)) : records;
}

/** The rows that a field's value is made from: its owner, and for a list each row whose items that one changes. */
export function suppliersOf(stack: readonly Row[], field: string): Row[] {
  const owners = stack.filter((row) => owns(row, field));
  return owners.slice(0, owners.findIndex((row) => !row.ownFields || !row.ownItems?.[field]) + 1);
}

export interface Turn {
  kind: Change["kind"];
  /** The row that appears, or else the one that goes, under the title that the record then has. */
  named: Row;
  replaces: string | undefined;
}

/** How what a market gets differs between two stacks, if it does. Rows that own nothing, or what it had anyway, make no turn. */
export function turnBetween(resource: Resource, before: readonly Row[], after: readonly Row[]): Turn | undefined {
  const [was, is] = [mergeStack(before), mergeStack(after)];
  if (!was || !is) {
    const named = is ?? was;
    return named && { kind: is ? "online" : "offline", named, replaces: undefined };
  }
  const keepsBase = before.at(-1) === after.at(-1);
  for (const { name } of resource.fields) {
    const [old, fresh] = [suppliersOf(before, name), suppliersOf(after, name)];
    // Long values are not loaded, so there another owner counts as another value.
    if (sameStack(old, fresh) || (keepsBase && name in is && sameValue(was[name], is[name]))) continue;
    const [comer = is, leaver = was] = [
      fresh.find((row) => !old.includes(row)) ?? fresh[0],
      old.find((row) => !fresh.includes(row)) ?? old[0],
    ];
    return { kind: "switch", named: { ...is, version: comer.version, locale: comer.locale }, replaces: leaver.version };
  }
  return undefined;
}

function changesOf(resource: Resource, rows: readonly Row[], markets: readonly Market[], range: Range): Change[] {
  const inLocales = markets.flatMap((market) =>
    edgesOf(rows, market)
      .filter((at) => at >= range.from.getTime() && at < range.to.getTime())
      .flatMap((at) => {
        const [before, after] = [liveStack(rows, market, at - 1), liveStack(rows, market, at)];
        const turn = turnBetween(resource, before, after);
        if (!turn) return [];
        const causes = [
          ...after.filter((row) => startOf(row, market) === at),
          ...before.filter((row) => endOf(row, market) === at),
        ];
        const cause = causes.find(({ ownFields }) => ownFields?.length !== 0);
        return { ...turn, at, locale: market.locale, eventId: cause?.eventId ?? null };
      }),
  );
  const alike = groupBy(inLocales, ({ at, kind, named, replaces, eventId }) =>
    JSON.stringify([at, kind, named.version, replaces, eventId]),
  );
  return [...alike.values()].map((group) => {
    const [{ at, named, kind, replaces, eventId }] = group;
    const locales = group.map(({ locale }) => locale);
    return { ...referenceTo(resource, named), at: new Date(at), kind, replaces, eventId, locales };
  });
}

/** Everything that visitors will see change in a range, in order, each at its own market's instant. */
export async function listChanges(context: Context, range: Range, outlook: Outlook = {}): Promise<Change[]> {
  const { config } = context;
  const locales = outlook.locale === undefined ? viewableLocales(context) : [resolveLocale(config, outlook.locale)];
  const markets = locales.map((locale) => marketOf(config, locale));
  const found = resourcesIn(context, outlook).map(async (resource) =>
    (await recordsWithEdges(context, resource, range, outlook)).flatMap((rows) =>
      changesOf(resource, rows, markets, range),
    ),
  );
  return (await Promise.all(found)).flat().sort((a, b) => a.at.getTime() - b.at.getTime());
}
