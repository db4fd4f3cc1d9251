import type { PublishingState } from "../../schema/row";
import { isHeld } from "./held";
import { endOf, startOf, winningRow } from "./live-rule";

export type Status = "live" | "scheduled" | "superseded" | "expired" | "not-ready" | "withheld";

/** The status that a row has if no other row outranks it. */
export function unrivalledStatus(row: PublishingState, at: number): Status {
  if (row.publishReady === false || isHeld(row)) return "not-ready";
  if (at < startOf(row)) return "scheduled";
  if (at >= endOf(row)) return "expired";
  return row.withheld ? "withheld" : "live";
}

/** A row's status among its record's rows: in its own locale, unless another locale's chain is given. */
export function rowStatus(
  row: PublishingState,
  rows: readonly PublishingState[],
  at: number,
  chain: readonly string[] = row.locale ? [row.locale] : [],
): Status {
  const status = unrivalledStatus(row, at);
  if (status !== "live" && status !== "withheld") return status;
  const winner = winningRow(rows, chain, at);
  return winner && winner.version === row.version && winner.locale === row.locale ? status : "superseded";
}
