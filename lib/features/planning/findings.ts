// The preflight's checks on one record, as plain functions of its rows.
import type { Market } from "../../model/localization/markets";
import { chainPosition, endOf, liveRow, nearestInChain, startOf } from "../../model/publishing/live-rule";
import { reigns, type Span } from "../../model/publishing/reigns";
import type { Row } from "../../schema/row";

/** Something that will not go as planned for one locale, during the span. */
export interface Flaw extends Span {
  kind: "not-ready" | "own-translation" | "shadowed" | "related" | "gap";
  /** The planned row; for a gap, the one that ends. */
  row: Row;
  /** The row that wins in its place. */
  rival?: Row;
  related?: { field: string; id: number };
}

/** For each of a row's related records: when that is live in the locale. */
export type RelatedSpans = (row: Row) => { field: string; id: number; live: readonly Span[] }[];

const overlap = (a: Span, b: Span): Span => ({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) });
const isEmpty = ({ start, end }: Span): boolean => start >= end;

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

/** What keeps one version's planned rows from a locale. `rows` are the record's, with the planned ones taken as ready. */
export function flawsOfVersion(
  planned: readonly Row[],
  rows: readonly Row[],
  market: Market,
  now: number,
  relatedSpans: RelatedSpans,
): Flaw[] {
  const row = nearestInChain(planned, market.chain);
  if (!row || row.withheld) return [];
  const window = { start: Math.max(now, startOf(row)), end: endOf(row) };

  return reigns(rows, market).flatMap((reign): Flaw[] => {
    const span = overlap(reign, window);
    const rival = reign.row;
    if (isEmpty(span)) return [];
    if (rival.version === row.version) {
      return relatedSpans(rival).flatMap(({ live, ...related }) => {
        const absence = firstUncovered(span, live);
        return absence ? { kind: "related", row, related, ...absence } : [];
      });
    }
    const isCloser = chainPosition(rival, market.chain) < chainPosition(row, market.chain);
    // A market that the record is kept out of is meant to miss it, and a row with no end is meant to be followed by others.
    if ((isCloser && rival.withheld) || (window.end === Infinity && span.start > window.start)) return [];
    return [{ kind: isCloser ? "own-translation" : "shadowed", row, rival, ...span }];
  });
}

/** Where a record leaves a locale with nothing in its place, if it is live now or comes back later. */
export function gaps(rows: readonly Row[], market: Market, now: number): Flaw[] {
  const all = reigns(rows, market);
  const isLiveNow = liveRow(rows, market, now) !== undefined;
  return all.flatMap(({ row, end: start }, position): Flaw[] => {
    const end = all[position + 1]?.start ?? Infinity;
    const comesBack = all.slice(position + 1).some((later) => !later.row.withheld);
    return start > now && start < end && !row.withheld && (isLiveNow || comesBack)
      ? [{ kind: "gap", row, start, end }]
      : [];
  });
}
