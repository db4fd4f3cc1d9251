import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { localeChain, type LocaleSettings, resolveLocale } from "../localization/locales";
import { marketOf, type MarketSettings } from "../localization/markets";
import type { StandIns } from "./sql-terms";

/** Half-open, like a window: `from <= t < to`. */
export interface Range {
  from: Date;
  to: Date;
}

export type LocaleMode = "fallback" | "global" | "locale" | "reverse" | "unscoped";

export interface VisibleModes {
  /** Treats rows that are not ready as if they were. */
  ignoreReady?: boolean;
}

/** At most one of these is given. It replaces "the window holds the instant". */
export interface ScheduleModes {
  ignoreSchedule?: boolean;
  /** Rows whose window overlaps the range. */
  overlapping?: Range;
  /** Rows whose window starts in the range. */
  comingOnline?: Range;
  /** Rows whose window ends in the range. */
  goingOffline?: Range;
}

export interface VersionModes {
  /** Every version that passes the other conditions, in place of one winner a record. */
  allVersions?: boolean;
  /** Only the version of this name. */
  version?: string;
}

export interface LocaleModes {
  localeMode?: LocaleMode;
  includeWithheld?: boolean;
}

/** Any table may be read for a locale and an instant: its related records may need them. */
export interface Viewpoint {
  locale?: string;
  at?: Date;
  /** Reads rows as they would be if every draft were published. */
  includeDrafts?: boolean;
  /** Set by a live preview: the tables as they would be with a form saved, and with the drafts if it includes them. */
  standIns?: StandIns;
}

export type ReadModes = Viewpoint & VisibleModes & ScheduleModes & VersionModes & LocaleModes;

/** Read modes with nothing left to default. */
export interface ReadScope extends ReadModes {
  locale: string;
  at: Date;
  localeMode: LocaleMode;
  /** The locales to take rows from, best first; `undefined` for all of them, each on its own. */
  chain: readonly string[] | undefined;
  /** Whose clock it goes by. */
  zone: string;
}

function chainFor(settings: LocaleSettings, locale: string, mode: LocaleMode): string[] | undefined {
  switch (mode) {
    case "fallback":
      return localeChain(settings, locale);
    case "locale":
      return [locale];
    case "global":
    case "reverse":
      return [settings.globalLocale];
    case "unscoped":
      return undefined;
    default:
      throw invalidField("localeMode", say("This must be fallback, global, locale, reverse or unscoped."));
  }
}

function checkSchedule(modes: ReadModes): void {
  const ranges = (["overlapping", "comingOnline", "goingOffline"] as const).filter((name) => modes[name]);
  const [first, second] = [...ranges, ...(modes.ignoreSchedule ? ["ignoreSchedule"] : [])];
  if (first && second) throw invalidField(second, say("It cannot be combined with {first}.", { first }));
  for (const name of ranges) {
    const range = modes[name];
    if (range && !(range.from < range.to)) throw invalidField(name, say("The range must end after it starts."));
  }
  if (modes.at && Number.isNaN(modes.at.getTime())) throw invalidField("at", say("This is not a valid date."));
}

export function resolveScope(settings: MarketSettings, modes: ReadModes, now: Date): ReadScope {
  checkSchedule(modes);
  const locale = resolveLocale(settings, modes.locale);
  const localeMode = modes.localeMode ?? "fallback";
  const chain = chainFor(settings, locale, localeMode);
  const { zone } = marketOf(settings, locale);
  return { ...modes, zone, locale, at: modes.at ?? now, version: modes.version?.normalize("NFC"), localeMode, chain };
}

/** Related records are read for the same locale and instant, one row each, whatever selected their parent. */
export function relatedScope(settings: MarketSettings, scope: ReadScope): ReadScope {
  const { locale, at, ignoreReady, ignoreSchedule } = scope;
  return { ...resolveScope(settings, { locale, ignoreReady, ignoreSchedule }, at), standIns: scope.standIns };
}

/** Whether it asks what a market gets, or would get. Every other mode asks for stored rows. */
export function asksForRecords(scope: Omit<ReadScope, "at">): boolean {
  const { ignoreSchedule, overlapping, comingOnline, goingOffline, allVersions, includeWithheld } = scope;
  const hasMode = ignoreSchedule || overlapping || comingOnline || goingOffline || allVersions || includeWithheld;
  return !hasMode && scope.version === undefined && scope.localeMode === "fallback";
}

/** Whether it reads what a visitor gets, so that its query depends on nothing but the locale and the instant. */
export const isPlainScope = (scope: ReadScope): boolean =>
  asksForRecords(scope) && !scope.ignoreReady && !scope.standIns;
