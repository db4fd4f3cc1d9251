import { type PublishingState, sameAddress } from "../../schema/row";
import { isHeld } from "./held";
import { type Asking, endOf, stackAt, startOf } from "./live-rule";

/** `offline` is a partial row's while it has no base. */
export const STATUSES = ["live", "scheduled", "superseded", "expired", "not-ready", "withheld", "offline"] as const;

export type Status = (typeof STATUSES)[number];

/** The status that a row has if no other row outranks it. */
export function unrivalledStatus(row: PublishingState, at: number, clock?: Pick<Asking, "zone">): Status {
  if (row.publishReady === false || isHeld(row)) return "not-ready";
  if (at < startOf(row, clock)) return "scheduled";
  if (at >= endOf(row, clock)) return "expired";
  return row.withheld ? "withheld" : "live";
}

/** A row's status among its record's rows, in a market: as a rule, its own locale's. A row that others inherit from is live. */
export function rowStatus(row: PublishingState, rows: readonly PublishingState[], at: number, market: Asking): Status {
  const status = unrivalledStatus(row, at, market);
  if (status !== "live" && status !== "withheld") return status;
  const stack = stackAt(rows, market, at);
  const position = stack.findIndex((other) => sameAddress(other, row));
  const hiding = stack.findIndex(({ withheld }) => withheld);
  if (stack.length === 0 && row.ownFields) return "offline";
  if (position < 0 || (hiding >= 0 && hiding < position)) return "superseded";
  return hiding < 0 ? "live" : "withheld";
}
