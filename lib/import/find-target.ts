import type { Context } from "../access/context";
import { canViewLocale } from "../access/locale-rights";
import { versionInEvent } from "../events/add-to-event";
import { following } from "../events/event";
import { localeChain } from "../localization/locales";
import { rowsOfVersion } from "../operations/address";
import { copyOf } from "../operations/new-row";
import { only } from "../operations/store-rows";
import { syncedValues } from "../operations/synced-fields";
import { type Copy, versionCopies } from "../operations/version-copies";
import { nearestInChain } from "../publishing/live-rule";
import { usualRow } from "../publishing/usual-row";
import { pickValues, type Row, type Values, WINDOW } from "../schema/row";
import type { Entry } from "./entries";
import type { Job } from "./job";

export const SCHEDULE = [...WINDOW, "eventId"];

/** Where in a record an entry goes. */
export interface Target {
  id: number;
  rows: readonly Row[];
  version: string;
  /** The row to change, if it exists. */
  row: Row | undefined;
  /** What that row holds, or would start from. */
  base: Values;
  /** Whether it would start from another locale's text. */
  isLocalization: boolean;
  /** The version's rows in other locales. */
  siblings: Row[];
  /** Those that a new version needs besides: a locale with a row of its own would never show the version without one. */
  copies: Copy[];
}

export function findTarget(tx: Context, { whole: resource, event }: Job, entry: Entry, rows: readonly Row[]): Target {
  const { config } = tx;
  const { locale } = entry;
  const chain = localeChain(config, locale);
  const seen = rows.filter((row) => canViewLocale(tx, row.locale));
  const nearest = nearestInChain(seen, chain) ?? only(seen);
  const usual =
    usualRow(
      seen.filter((row) => row.locale === nearest.locale),
      tx.now().getTime(),
    ) ?? nearest;
  const version = event ? versionInEvent(rows, event) : (entry.version ?? usual.version ?? config.firstVersion);
  const members = rowsOfVersion(config, rows, version);
  const row = members.find((member) => (member.locale ?? config.globalLocale) === locale);
  const siblings = members.filter((member) => member !== row);
  const place = { id: usual.id, rows, version, row, siblings };
  if (row) return { ...place, base: row, isLocalization: false, copies: [] };

  const lacking = versionCopies(tx, resource, rows, version, event?.scheduledStartAt);
  const copies = event || members.length === 0 ? lacking.filter((copy) => copy.locale !== locale) : [];
  const sources = [
    ...members.filter((member) => seen.includes(member)),
    ...lacking.map((copy) => ({ ...copy.source, ...copy.values })),
  ];
  const source = nearestInChain(sources, chain) ?? usual;
  const sibling = nearestInChain(members, chain) ?? members[0];
  const base = {
    ...copyOf(resource, source),
    ...syncedValues(resource, sibling ?? lacking[0]?.values ?? {}),
    ...(event ? following(event) : pickValues(sibling ?? {}, SCHEDULE)),
  };
  return { ...place, base, isLocalization: (source.locale ?? locale) !== locale, copies };
}
