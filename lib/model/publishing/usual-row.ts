import type { PublishingState } from "../../schema/row";
import { candidates, endOf } from "./live-rule";

/**
 * Among one locale's rows, the one that a campaign stands in for: what wins at the instant when other campaigns are
 * left aside. Failing that, the oldest row that is no campaign, or any.
 */
export function usualRow<Row extends PublishingState>(rows: readonly Row[], at: number): Row | undefined {
  const market = { chain: rows.flatMap(({ locale }) => locale ?? []) };
  const lasting = rows.filter((row) => !row.eventId && (!row.scheduledStartAt || endOf(row) === Infinity));
  return candidates(lasting, market, at)[0] ?? candidates(rows, market, at)[0] ?? lasting[0] ?? rows.at(-1);
}
