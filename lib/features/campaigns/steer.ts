// Works out the fewest rows that give each market what it is meant to get. Nothing is written: `store-edits.ts` does that.
import { unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { contentOf } from "../../content/writes/new-row";
import { nameNotAvailable, syncedValues } from "../../content/writes/synced-fields";
import { owns } from "../../model/inheritance/merge";
import { changedFields, withTied } from "../../model/inheritance/ownership";
import { allMarkets, type Market, marketOf } from "../../model/localization/markets";
import { liveRow, startOf } from "../../model/publishing/live-rule";
import type { Config, Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, type Row, type Values } from "../../schema/row";
import { isOf, momentOf, type Part, plannedAt, readyRowsOf, usualIfLive } from "./part";

export interface Setting {
  config: Config;
  /** Not narrowed to a role. */
  resource: Resource;
  now: number;
}

/** Those that others fall back on come first. A table without locales has one. */
export function marketsOf({ config, resource }: Pick<Setting, "config" | "resource">): Market[] {
  if (!resource.traits.locale) return [marketOf(config)];
  const all = allMarkets(config);
  const followers = ({ locale }: Market): number => all.filter(({ chain }) => chain.includes(locale)).length;
  return all.toSorted((a, b) => followers(b) - followers(a));
}

export const ownRowIn = (rows: readonly Row[], part: Part, locale: string): Row | undefined =>
  rows.find((row) => isOf(part, row) && (row.locale ?? locale) === locale);

const except = (values: object | null | undefined, fields: readonly string[]): Values | null => {
  const kept = Object.entries(values ?? {}).filter(([name]) => !fields.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : null;
};

/**
 * A partial row that remembers the market's usual values as those which some fields replace. What it inherits may be
 * another campaign's, or its own version's in another market, and would hide a change to the usual ones.
 */
export function remembering(setting: Setting, rows: readonly Row[], row: Row, fields: readonly string[]): Row {
  if (!row.ownFields) return row;
  const market = marketOf(setting.config, row.locale);
  const usual = usualIfLive(rows, row, market, momentOf(row, market, setting.now));
  const replacedValues = { ...row.replacedValues, ...pickValues(usual ?? {}, withTied(setting.resource, fields)) };
  return { ...row, replacedValues };
}

/** A partial row that owns just some fields, of those that it has owned. */
export function owningOnly(setting: Setting, rows: readonly Row[], row: Row, fields: readonly string[]): Row {
  const ownFields = withTied(setting.resource, fields);
  if (!row.ownFields) return remembering(setting, rows, { ...row, ownFields }, ownFields);
  return { ...row, ownFields, replacedValues: pickValues(row.replacedValues ?? {}, ownFields) };
}

function holding(setting: Setting, rows: readonly Row[], row: Row, values: Values): Row {
  const fields = Object.keys(values);
  if (!row.ownFields) return { ...row, ...values };
  const ownFields = withTied(setting.resource, [...row.ownFields, ...fields]);
  const ownItems = except(row.ownItems, fields) as Row["ownItems"];
  return remembering(setting, rows, { ...row, ...values, ownFields, ownItems }, fields);
}

/** It owns only the synced fields that its version does. It has no `rowId`, by which it is known to be new. */
function newRow({ resource, now }: Setting, rows: readonly Row[], part: Part, market: Market): Row {
  const { locale } = market;
  const siblings = rows.filter(({ version }) => version === part.version);
  if (siblings.some((row) => (row.locale ?? locale) === locale)) throw nameNotAvailable(part.version);
  const at = momentOf(part, market, now);
  const partial = siblings.find(({ ownFields }) => ownFields);
  const synced = syncedValues(resource, pickValues(partial ?? {}, partial?.ownFields ?? []));
  const shown = plannedAt(rows, part, market, at) ?? usualIfLive(rows, part, market, at) ?? rows[0];
  return {
    ...contentOf(resource, shown ?? {}),
    ...synced,
    ...pickValues(part as Values, ["version", "eventId", "publishReady", ...EVENT_WINDOW]),
    ...(resource.traits.locale && { locale, withheld: false }),
    id: rows[0]?.id,
    versionOrder: siblings[0]?.versionOrder ?? Math.max(...rows.map(({ versionOrder = 0 }) => versionOrder)) + 1,
    ownFields: Object.keys(synced),
  } as Row;
}

/** The rows with some values in the part's row for a market, which is made if need be. */
export function withValues(setting: Setting, rows: readonly Row[], part: Part, market: Market, values: Values): Row[] {
  const own = ownRowIn(rows, part, market.locale) ?? newRow(setting, rows, part, market);
  const synced = syncedValues(setting.resource, values);
  const isShared = Object.keys(synced).length > 0;
  return unique([...rows, own]).map((row) => {
    if (row === own) return holding(setting, rows, row, values);
    return isShared && row.version === part.version ? holding(setting, rows, row, synced) : row;
  });
}

export interface Wishes {
  /** By locale: what a market is to get. Fields that are tied to these must be among them. */
  given: ReadonlyMap<string, Values>;
  /** By locale: what a market is to go on getting, although one that it falls back on changes. */
  kept?: ReadonlyMap<string, Values>;
}

/** For `kept`: what some markets get from a part as it is, in some fields. */
export function presentValues(
  { config, resource, now }: Setting,
  rows: readonly Row[],
  part: Part,
  locales: readonly string[],
  fields: readonly string[],
): Map<string, Values> {
  return new Map(
    locales.map((locale) => {
      const market = marketOf(config, locale);
      const present = plannedAt(rows, part, market, momentOf(part, market, now));
      return [locale, pickValues(present ?? {}, withTied(resource, fields))];
    }),
  );
}

/** The fields in which a market does not yet get what it should. */
function lacking(setting: Setting, rows: readonly Row[], part: Part, market: Market, wishes: Wishes): Values {
  const { resource, now } = setting;
  const given = wishes.given.get(market.locale);
  const wanted = given ?? wishes.kept?.get(market.locale);
  if (!wanted) return {};
  const at = momentOf(part, market, now);
  const own = ownRowIn(rows, part, market.locale);
  // A campaign that is under way at the start may have a row that is closer to the market.
  const earlier = rows.filter((row) => !isOf(part, row) && startOf(row, market) <= startOf(part, market));
  const answers = [plannedAt(rows, part, market, at)];
  if (given) answers.push(liveRow([...earlier, ...readyRowsOf(rows, part)], market, at));
  const fields = answers.flatMap((got) => (got ? changedFields(resource, got, wanted) : []));
  // What its own row holds may be hidden at the start, and show later.
  const held = given && own ? changedFields(resource, own, wanted).filter((name) => owns(own, name)) : [];
  return pickValues(wanted, withTied(resource, [...fields, ...held]));
}

/** A record's rows once each market gets its wishes from a part. Rows that need no change stay the objects that they are. */
export function steered(setting: Setting, rows: readonly Row[], part: Part, wishes: Wishes): Row[] {
  let result = [...rows];
  const open = new Set(marketsOf(setting));
  const settled: Values = {};
  // A market's new row reaches those that fall back on it, whichever came first.
  for (let count = 0; count !== open.size;) {
    count = open.size;
    for (const market of open) {
      const values = lacking(setting, result, part, market, wishes);
      if (Object.keys(values).length === 0) continue;
      const [clash] = changedFields(setting.resource, settled, pickValues(values, Object.keys(settled)));
      if (clash) {
        const message = say('"{field}" is the same in all locales, so every market must get the same.', {
          field: clash,
        });
        throw invalidField("locales", message);
      }
      Object.assign(settled, syncedValues(setting.resource, values));
      result = withValues(setting, result, part, market, values);
      open.delete(market);
    }
  }
  return result;
}
