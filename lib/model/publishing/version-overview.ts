import type { PublishingState } from "../../schema/row";
import { endOf, nearestInChain, startOf, winningRow } from "./live-rule";
import { rowStatus, type Status } from "./status";
import { reigns, type Span } from "./timeline";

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

function rivalOf(loser: PublishingState, winner: PublishingState | undefined): Rival | undefined {
  if (!winner) return undefined;
  const { version, locale } = winner;
  if (locale !== loser.locale) return { because: "closer-locale", version, locale };
  return { because: startOf(winner) > startOf(loser) ? "later-start" : "created-later", version, locale };
}

/** A record's versions, oldest first, as one locale sees them at an instant. */
export function versionOverviews<Row extends PublishingState>(
  rows: readonly Row[],
  chain: readonly string[],
  at: number,
): VersionOverview<Row>[] {
  const allReigns = reigns(rows, chain);
  const ordered = rows.toSorted((a, b) => (a.versionOrder ?? 0) - (b.versionOrder ?? 0));

  return [...new Set(ordered.map((row) => row.version))].map((version) => {
    const own = ordered.filter((row) => row.version === version);
    const ownReigns = allReigns.filter(({ row }) => row.version === version);
    const coming = ownReigns.find(({ end }) => end > at);
    const shown = coming?.row ?? nearestInChain(own, chain);
    const status = shown && rowStatus(shown, rows, at, chain);
    const loses = status === "superseded" || (status === "scheduled" && !coming);
    return {
      version,
      rows: own,
      shown,
      status,
      rival: shown && loses ? rivalOf(shown, winningRow(rows, chain, Math.max(at, startOf(shown)))) : undefined,
      reigns: ownReigns.map(({ start, end, row }) => ({ start, end, withheld: row.withheld ?? false })),
    };
  });
}

export function windowOf(row: PublishingState): Span {
  return { start: startOf(row), end: endOf(row) };
}
