import { and, asc, desc, gt, isNotNull, isNull, lt, sql } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { draftStandIns } from "../../content/drafts/stand-ins";
import { requireRight } from "../../model/access/context";
import { allMarkets } from "../../model/localization/markets";
import { edgesOf } from "../../model/publishing/live-rule";
import { rowSource } from "../../model/publishing/sql-terms";
import type { Context } from "../../model/types";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { type Change, listChanges, type Outlook, resourcesIn } from "./changes";

export type Direction = "next" | "previous";

/** The nearest instants, nearest first, at which a window opens or closes. */
async function nearestEdges(
  context: Context,
  from: Date,
  direction: Direction,
  limit: number,
  outlook: Outlook,
): Promise<number[]> {
  const standIns = outlook.includeDrafts ? await draftStandIns(context) : undefined;
  const [beyond, order, sign] = direction === "next" ? [gt, asc, 1] : [lt, desc, -1];
  const queries = resourcesIn(context, outlook).flatMap(({ table, traits }) => {
    const { scheduledStartAt, scheduledEndAt, deletedAt, publishReady } = systemColumns(table);
    const counts = and(isNull(deletedAt), traits.visible && !outlook.ignoreReady ? sql`${publishReady}` : undefined);
    return [scheduledStartAt, scheduledEndAt].map((edge) =>
      context.db
        .selectDistinct({ edge })
        .from(rowSource(table, standIns))
        .where(and(counts, beyond(edge, from)))
        .orderBy(order(edge))
        .limit(limit),
    );
  });
  const edges = (await Promise.all(queries)).flat().map(({ edge }) => (edge as Date).getTime());
  // Rows have their instants in other markets from their events, which are few.
  const rolling = await context.db.select().from(events).where(isNotNull(events.marketWindows));
  const inMarkets = allMarkets(context.config).flatMap((market) => edgesOf(rolling, market));
  return unique([...edges, ...inMarkets.filter((edge) => sign * (edge - from.getTime()) > 0)])
    .sort((a, b) => sign * (a - b))
    .slice(0, limit);
}

/** The changes at the `count` nearest instants at which anything changes, strictly after or before `from`. */
export async function adjacentChanges(
  context: Context,
  { from, direction, count }: { from: Date; direction: Direction; count: number },
  outlook: Outlook = {},
): Promise<[Change, ...Change[]][]> {
  requireRight(context, "read");
  const moments: [Change, ...Change[]][] = [];
  // Many windows may change nothing, so each round looks twice as far.
  for (let [cursor, limit] = [from, count]; moments.length < count; limit *= 2) {
    const edges = await nearestEdges(context, cursor, direction, limit, outlook);
    const last = edges.at(-1);
    if (last === undefined) break;
    const [first = last] = edges;
    const changes = await listChanges(
      context,
      { from: new Date(Math.min(first, last)), to: new Date(Math.max(first, last) + 1) },
      outlook,
    );
    const found = [...groupBy(changes, ({ at }) => at.getTime()).values()];
    moments.push(...(direction === "next" ? found : found.toReversed()));
    cursor = new Date(last);
  }
  return moments.slice(0, count);
}
