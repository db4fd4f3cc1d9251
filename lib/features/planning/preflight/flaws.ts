// All of preflight's checks on one record. Of it they read nothing but the rows that they are given, so a fix can be tried out in memory.
import { groupBy } from "../../../base/collections/group-by";
import { mergeStack } from "../../../model/inheritance/merge";
import { type Market, marketOf } from "../../../model/localization/markets";
import { chainPosition, endOf, liveStack, precedence, startOf } from "../../../model/publishing/live-rule";
import { reigns, type Span } from "../../../model/publishing/reigns";
import { canonical, type PublishingState, type Row } from "../../../schema/row";
import { asReady, isOf } from "../../campaigns/part";
import { addressFlaws } from "./address-checks";
import { intrusions, obstacles, type Stretch } from "./reach";
import { aheadOf, changesOf, type Flaw, type Inspection, isPlanned, type Sight } from "./sight";
import { failedChecks, spoiledCombination, staleValues } from "./value-checks";

export function liveSpans(rows: readonly Row[], market: Market): Span[] {
  return reigns(rows, market).filter(({ row }) => !row.withheld);
}

/** The first stretch of a span that none of some ordered spans covers. */
function firstUncovered(span: Span, covers: readonly Span[]): Span | undefined {
  let { start } = span;
  for (const cover of covers) {
    if (cover.start > start) return start < span.end ? { start, end: Math.min(cover.start, span.end) } : undefined;
    start = Math.max(start, cover.end);
  }
  return start < span.end ? { start, end: span.end } : undefined;
}

/** A version's window in a market, cut wherever the stack changes. */
function stretchesOf({ market, now, reigns: all }: Sight, planned: readonly Row[]): Stretch[] {
  const ordered = planned.filter((row) => chainPosition(row, market.chain) >= 0).sort(precedence(market));
  const [row, ...rest] = ordered.slice(0, ordered.findIndex(({ ownFields }) => !ownFields) + 1 || undefined);
  if (!row || [row, ...rest].some(({ withheld }) => withheld)) return [];
  const window = aheadOf(row, market, now);
  return all.flatMap((reign): Stretch[] => {
    const [start, end] = [Math.max(reign.start, window.start), Math.min(reign.end, window.end)];
    return start < end ? [{ start, end, own: [row, ...rest], reign, window }] : [];
  });
}

function absentRelations(sight: Sight, row: Row, stretch: Stretch): Flaw[] {
  const { locale } = sight.market;
  return sight.relatedSpans(sight.merged(stretch.reign.stack) as Row, sight.market).flatMap(({ live, ...related }) => {
    const absence = firstUncovered(stretch, live);
    return absence ? { kind: "related", severity: "warning", row, related, fields: [], locale, ...absence } : [];
  });
}

/** An event's whole copy brings a record to a market that does not have it until then. */
function firstAppearance({ rows, market, now }: Sight, { reign, start, end }: Stretch, part: Row): Flaw[] {
  const row = reign.stack.at(-1);
  if (!row?.eventId || !isOf(part, row)) return [];
  const others = rows.filter((other) => !isOf(part, other));
  const spans = liveSpans(others, market);
  if (spans.some((span) => span.end > now && span.start <= start)) return [];
  const until = Math.min(end, spans.find((span) => span.start > start)?.start ?? end);
  // A record that has nothing but such copies was made for its events.
  const severity = others.some(({ eventId }) => !eventId) ? "warning" : "note";
  return [{ kind: "first-appears", severity, row, fields: [], locale: market.locale, start, end: until }];
}

async function flawsOfVersion(sight: Sight, planned: readonly Row[]): Promise<Flaw[]> {
  const flaws: Flaw[] = [];
  for (const stretch of stretchesOf(sight, planned)) {
    const { own, reign, window, start, end } = stretch;
    const isLeftOut = sight.plans(own[0]).leftOut.includes(sight.market.locale);
    if (!isLeftOut) flaws.push(...obstacles(sight, stretch));
    const row = reign.stack.find((other) => own.includes(other));
    if (!row || reign.row.withheld) continue;
    flaws.push(...absentRelations(sight, row, stretch), ...firstAppearance(sight, stretch, row));
    if (own.every(({ ownFields }) => ownFields?.length === 0)) continue;
    flaws.push(...(await addressFlaws(sight, row, reign.stack, { start, end })));
    flaws.push(...intrusions(sight, stretch, isLeftOut));
    flaws.push(...(await failedChecks(sight, row, reign.stack, { start, end }, window.end)));
  }
  return flaws;
}

/** The fields that an event's rows take from other planned versions. */
function takeovers(sight: Sight, others: readonly Row[][], eventId: number): Flaw[] {
  return others
    .flatMap((planned) => stretchesOf(sight, planned))
    .filter(({ own }) => !sight.plans(own[0]).leftOut.includes(sight.market.locale))
    .flatMap((stretch) => obstacles(sight, stretch))
    .flatMap((flaw): Flaw[] =>
      flaw.rival?.eventId === eventId && flaw.fields.length > 0
        ? [{ ...flaw, kind: "takes-over", row: flaw.rival, rival: flaw.row }]
        : [],
    );
}

/** Where a record leaves a locale with nothing in its place, if it is live now or comes back later. */
function gaps({ rows, reigns: all, market, now }: Sight): Flaw[] {
  return all.flatMap(({ stack, row: speaker, end: start }, position): Flaw[] => {
    const end = all[position + 1]?.start ?? Infinity;
    if (start <= now || start === end || speaker.withheld) return [];
    const comesBack = all.slice(position + 1).some((later) => !later.row.withheld);
    if (!comesBack && liveStack(rows, market, now).length === 0) return [];
    // The rows above the base may well go on.
    const row = stack.at(-1) as Row;
    return [{ kind: "gap", severity: "error", row, fields: [], locale: market.locale, start, end }];
  });
}

/** What makes two flaws the same but for their locales and their times. */
export function identityOf({ kind, severity, row, rival, fields, related, message, values }: Flaw): string {
  const place = kind === "own-translation" || kind === "missed-field" ? rival?.locale : undefined;
  return canonical([kind, severity, row.version, rival?.version, place, fields, related, message, values]);
}

/** A third version that comes or goes cuts a flaw in two, which are joined again. */
function joined(flaws: readonly Flaw[]): Flaw[] {
  if (flaws.length < 2) return [...flaws];
  return [...groupBy(flaws, identityOf).values()].flatMap((alike) =>
    alike.reduce<Flaw[]>((kept, flaw) => {
      const last = kept.at(-1);
      return last?.end === flaw.start ? kept.with(-1, { ...last, end: flaw.end }) : [...kept, flaw];
    }, []),
  );
}

function remembered<Given, Result>(
  compute: (given: Given) => Result,
  keyOf: (given: Given) => unknown = (given) => given,
): (given: Given) => Result {
  const known = new Map<unknown, Result>();
  return (given) => {
    const key = keyOf(given);
    if (!known.has(key)) known.set(key, compute(given));
    return known.get(key) as Result;
  };
}

export type EventWindow = PublishingState & { id: number };

/** `stored` are the record's rows `withPlans`. Without an event, it looks at all that lies ahead. */
export async function flawsOfRecord(
  inspection: Inspection,
  stored: readonly Row[],
  markets: readonly Market[],
  event?: EventWindow,
): Promise<Flaw[]> {
  const { context, config, resource, now, plans, relatedSpans, addresses } = inspection;
  const isOurs = (row: Row): boolean => isPlanned(row, now) && (!event || row.eventId === event.id);
  const ours = stored.filter((row) => isOurs(row) && markets.some(({ locale }) => (row.locale ?? locale) === locale));
  const flaws = ours.flatMap((row): Flaw[] => {
    const market = marketOf(config, row.locale);
    const stale = staleValues(inspection, stored, row);
    if (row.publishReady !== false) return stale;
    // Its own market may be past it, while one that falls back on it is not.
    const span = aheadOf(row, market, Math.min(now, endOf(row, market)));
    return [...stale, { kind: "not-ready", severity: "warning", row, fields: [], locale: market.locale, ...span }];
  });

  // The other checks take those as ready, so that making them ready brings no new findings.
  const rows = stored.map((row) => (isOurs(row) ? asReady(row) : row));
  const versionsOf = (some: readonly Row[]): Row[][] => [
    ...groupBy(some, (row) => `${row.eventId} ${row.version}`).values(),
  ];
  const versions = versionsOf(rows.filter(isOurs));
  const others = versionsOf(rows.filter((row) => !isOurs(row) && isPlanned(row, now) && row.publishReady !== false));
  const changes = remembered((row: Row) => changesOf(inspection, rows, row));
  const merged = remembered(mergeStack<Row>, (stack) => stack.map((row) => rows.indexOf(row)).join());

  for (const market of markets) {
    const sight = {
      context,
      config,
      resource,
      now,
      plans,
      relatedSpans,
      addresses,
      market,
      rows,
      reigns: reigns(rows, market),
      changesOf: changes,
      merged,
    };
    const found = gaps(sight).filter(
      ({ start, end }) => !event || (start <= endOf(event, market) && end >= startOf(event, market)),
    );
    for (const planned of versions) found.push(...(await flawsOfVersion(sight, planned)));
    if (event) found.push(...takeovers(sight, others, event.id));
    else {
      for (const { stack, row, start, end } of sight.reigns)
        if (end > now && !row.withheld && !stack.some(isOurs))
          found.push(...(await spoiledCombination(sight, stack, { start: Math.max(start, now), end })));
    }
    flaws.push(...joined(found));
  }
  return flaws;
}
