import { type Axis, axisAround } from "../base/time/axis";
import { viewableLocales } from "../model/access/locale-rights";
import { type Market, marketOf } from "../model/localization/markets";
import { isHeld } from "../model/publishing/held";
import { endOf, liveStack, startOf } from "../model/publishing/live-rule";
import { rowStatus, type Status } from "../model/publishing/status";
import { type VersionOverview, versionOverviews } from "../model/publishing/version-overview";
import type { Context, Resource } from "../model/types";
import { pickValues, type PublishingState, type Row } from "../schema/row";

/** A row without its content. */
export interface RowState extends PublishingState {
  revision: number;
  /** In the row's own locale. */
  status: Status;
}

export interface VersionLine extends VersionOverview<RowState> {
  name: string;
  /** The locales that are served this version now, directly or as a fallback. */
  liveIn: string[];
}

export interface VersionsView {
  id: number;
  title: string;
  locale: string;
  market: Market;
  now: number;
  /** When a status next changes by the clock. */
  nextChange: number | undefined;
  versions: VersionLine[];
  axis: Axis;
}

const STATE_FIELDS = [
  ...["version", "versionOrder", "locale", "revision"],
  ...["publishReady", "scheduledStartAt", "scheduledEndAt", "eventId", "marketWindows", "withheld", "ownFields"],
];

/** The version that stands for a record: the winning one, else the next scheduled, else the newest. */
export function leadingVersion(versions: readonly VersionLine[]): VersionLine | undefined {
  const start = ({ shown }: VersionLine): number => startOf(shown ?? {});
  const coming = versions.filter(({ status }) => status === "scheduled").sort((a, b) => start(a) - start(b));
  const live = versions.filter(({ status }) => status === "live" || status === "withheld");
  return (
    // Of several that are live together, the base is the one that lasts.
    live.find(({ shown }) => shown?.withheld) ??
    live.sort((a, b) => start(a) - start(b))[0] ??
    coming[0] ??
    versions.findLast(({ shown }) => shown) ??
    versions.at(-1)
  );
}

/** A record's versions as one locale sees them. */
export function versionsView(context: Context, resource: Resource, rows: readonly Row[], locale: string): VersionsView {
  const { config } = context;
  const now = context.now().getTime();
  const market = marketOf(config, locale);
  const states = rows.map(
    (row) =>
      ({
        ...pickValues(row, STATE_FIELDS),
        status: rowStatus(row, rows, now, marketOf(config, row.locale)),
      }) as RowState,
  );
  const versions = versionOverviews(states, market, now).map((overview) => ({
    ...overview,
    name: overview.version ?? config.firstVersion,
    liveIn: viewableLocales(context).filter((other) =>
      liveStack(states, marketOf(config, other), now).some((live) => overview.rows.includes(live)),
    ),
  }));

  const edgesOf = (row: PublishingState): number[] =>
    isHeld(row) ? [] : [startOf(row, market), endOf(row, market)].filter(Number.isFinite);
  const drawn = versions.flatMap(({ shown, reigns }) => [
    ...edgesOf(shown ?? {}),
    ...reigns.flatMap(({ start, end }) => [start, end]),
  ]);
  const coming = states.flatMap(edgesOf).filter((edge) => edge > now);
  const leading = leadingVersion(versions)?.shown;
  const named = rows[leading ? states.indexOf(leading) : 0];
  return {
    id: named?.id ?? 0,
    title: String(named?.[resource.titleField] ?? ""),
    locale,
    market,
    now,
    nextChange: coming.length > 0 ? Math.min(...coming) : undefined,
    versions,
    axis: axisAround([now, ...drawn], config.timeZone),
  };
}
