import type { PublishingState } from "../../schema/row";
import { type Asking, endOf, nearestInChain, startOf, winningRow } from "./live-rule";
import { type Reign, reigns, type Span } from "./reigns";
import { rowStatus, type Status } from "./status";

/** Why a version that is ready loses to another. */
export interface Rival {
  because: "closer-locale" | "later-start" | "created-later";
  version: string | undefined;
  locale: string | undefined;
}

export interface VersionOverview<Row> {
  version: string | undefined;
  /** The version's rows in every locale. */
  rows: Row[];
  /** The row that speaks for the version in the chain; none if the version has no row there. */
  shown: Row | undefined;
  status: Status | undefined;
  /** Set when the version is superseded, or is scheduled but will lose for all of its window. */
  rival: Rival | undefined;
  /** When the version wins in this chain, over all time. */
  reigns: (Span & { withheld: boolean })[];
}

function rivalOf(loser: PublishingState, winner: PublishingState | undefined, market: Asking): Rival | undefined {
  if (!winner) return undefined;
  const { version, locale } = winner;
  if (locale !== loser.locale) return { because: "closer-locale", version, locale };
  return {
    because: startOf(winner, market) > startOf(loser, market) ? "later-start" : "created-later",
    version,
    locale,
  };
}

type Part<Row> = Span & { row: Row; withheld: boolean };

/** A version's part in a reign. It has none under a row that withholds the record. */
function partOf<Row extends PublishingState>(reign: Reign<Row>, version: string | undefined): Part<Row> | undefined {
  const { stack, start, end, row: speaker } = reign;
  const counted = speaker.withheld ? stack.slice(0, stack.indexOf(speaker) + 1) : stack;
  const row = counted.find((other) => other.version === version);
  return row && { start, end, row, withheld: speaker.withheld ?? false };
}

/** Other versions come and go above a base, which goes on all the while. */
function joined<Row>(parts: readonly Part<Row>[]): Part<Row>[] {
  const result: Part<Row>[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (last?.end === part.start && last.row === part.row && last.withheld === part.withheld) last.end = part.end;
    else result.push(part);
  }
  return result;
}

/** A record's versions, oldest first, as one locale sees them at an instant. */
export function versionOverviews<Row extends PublishingState>(
  rows: readonly Row[],
  market: Asking,
  at: number,
): VersionOverview<Row>[] {
  const allReigns = reigns(rows, market);
  const ordered = rows.toSorted((a, b) => (a.versionOrder ?? 0) - (b.versionOrder ?? 0));

  return [...new Set(ordered.map((row) => row.version))].map((version) => {
    const own = ordered.filter((row) => row.version === version);
    const ownReigns = joined(allReigns.flatMap((reign) => partOf(reign, version) ?? []));
    const coming = ownReigns.find(({ end }) => end > at);
    const shown = coming?.row ?? nearestInChain(own, market.chain);
    const status = shown && rowStatus(shown, rows, at, market);
    const loses = status === "superseded" || (status === "scheduled" && !coming);
    return {
      version,
      rows: own,
      shown,
      status,
      rival:
        shown && loses
          ? rivalOf(shown, winningRow(rows, market, Math.max(at, startOf(shown, market))), market)
          : undefined,
      reigns: ownReigns.map(({ start, end, withheld }) => ({ start, end, withheld })),
    };
  });
}

export function windowOf(row: PublishingState, clock?: Pick<Asking, "zone">): Span {
  return { start: startOf(row, clock), end: endOf(row, clock) };
}
