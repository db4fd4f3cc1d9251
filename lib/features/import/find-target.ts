import { placement, rowsOfVersion } from "../../content/writes/address";
import { copyOf, freeVersionName, inheriting } from "../../content/writes/new-row";
import { only } from "../../content/writes/store-rows";
import { mayJoin, nameNotAvailable, syncedValues } from "../../content/writes/synced-fields";
import { type Copy, isOpenVersion, versionCopies } from "../../content/writes/version-copies";
import { viewableRows } from "../../model/access/locale-rights";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { localeChain } from "../../model/localization/locales";
import { SCHEDULE } from "../../model/publishing/held";
import { nearestInChain } from "../../model/publishing/live-rule";
import { usualRow } from "../../model/publishing/usual-row";
import type { Context } from "../../model/types";
import { pickValues, type Row, type Values, WINDOW } from "../../schema/row";
import { hasPartialRows } from "../../schema/table-info";
import { versionInEvent } from "../events/add-to-event";
import { type Event, following } from "../events/event";
import type { Entry } from "./entries";
import type { Job } from "./job";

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

/** As in adding to an event: a version that the actor sees comes first, and one that they may not join is passed over. */
function eventVersion(tx: Context, { whole }: Job, event: Event, planned: readonly Row[]): string {
  const joined = versionInEvent([...viewableRows(tx, planned), ...planned], event);
  return isOpenVersion(tx, whole, planned, joined, event.scheduledStartAt)
    ? joined
    : freeVersionName(planned, event.name);
}

/** A new row that owns nothing, with what it inherits at its start. Nothing if it would have no base. */
function partialBase(
  tx: Context,
  job: Job,
  entry: Entry,
  { rows, version, siblings, base }: Target,
): Values | undefined {
  const { whole: resource, choices } = job;
  const versionOrder = siblings[0]?.versionOrder ?? Math.max(...rows.map((row) => row.versionOrder ?? 0)) + 1;
  const start = { ...inheriting(base), ...placement(resource, { version, versionOrder, locale: entry.locale }) };
  const cells = [...entry.readings].flatMap(([{ field }, reading]) =>
    "value" in reading ? [[field.name, reading.value]] : [],
  );
  const planned = {
    publishReady: choices.publish || !resource.traits.visible,
    ...start,
    ...(!base.eventId && pickValues(Object.fromEntries(cells) as Values, WINDOW)),
  };
  const inherited = inheritedValues(tx.config, resource, planned, rows, tx.now().getTime());
  return inherited && { ...start, ...inherited, ...(siblings.length > 0 && syncedValues(resource, base)) };
}

/** Makes a target whose row is to be added a partial one, and with it the copies for other locales. */
export function asPartial(tx: Context, job: Job, entry: Entry, target: Target): Target {
  const base = !target.row && hasPartialRows(job.whole.table) && partialBase(tx, job, entry, target);
  if (!base) return target;
  const copies = target.copies.map((copy) => ({ ...copy, values: inheriting(copy.values) }));
  return { ...target, base, copies, isLocalization: false };
}

/** `planned` has the same rows, with those that are held back in the event that they wait for. */
export function findTarget(tx: Context, job: Job, entry: Entry, rows: readonly Row[], planned: readonly Row[]): Target {
  const { whole: resource, event } = job;
  const { config } = tx;
  const { locale } = entry;
  const chain = localeChain(config, locale);
  const seen = viewableRows(tx, rows);
  const nearest = nearestInChain(seen, chain) ?? only(seen);
  const usual =
    usualRow(
      seen.filter((row) => row.locale === nearest.locale),
      tx.now().getTime(),
    ) ?? nearest;
  const version = event
    ? eventVersion(tx, job, event, planned)
    : (entry.version ?? usual.version ?? config.firstVersion);
  const members = rowsOfVersion(config, rows, version);
  const row = members.find((member) => (member.locale ?? config.globalLocale) === locale);
  const siblings = members.filter((member) => member !== row);
  const place = { id: usual.id, rows, version, row, siblings };
  if (row) return { ...place, base: row, isLocalization: false, copies: [] };

  const lacking = versionCopies(tx, resource, rows, version, event?.scheduledStartAt);
  const seenMembers = viewableRows(tx, members);
  const copies = event || seenMembers.length === 0 ? lacking.filter((copy) => copy.locale !== locale) : [];
  const sources = [...seenMembers, ...lacking.map((copy) => ({ ...copy.source, ...copy.values }))];
  const source = nearestInChain(sources, chain) ?? usual;
  const sibling = nearestInChain(seenMembers, chain) ?? seenMembers[0];
  const base = {
    ...copyOf(resource, source),
    ...syncedValues(resource, sibling ?? lacking[0]?.values ?? {}),
    ...(event ? following(event) : pickValues(sibling ?? {}, [...SCHEDULE, "marketWindows"])),
  };
  if (!mayJoin(tx, resource, members, base)) throw nameNotAvailable(version);
  return { ...place, base, isLocalization: (source.locale ?? locale) !== locale, copies };
}
