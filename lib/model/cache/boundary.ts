import { and, gt, isNull, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { compiled } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";
import { AT } from "../publishing/sql-terms";
import type { Resource } from "../types";

/** The first instant after `now` at which a window of a ready row opens or closes in any market, or `Infinity`. */
export async function nextBoundary(db: Database, resource: Resource, now: Date): Promise<number> {
  const query = compiled(db, resource.table, "boundary", () => {
    const { scheduledStartAt, scheduledEndAt, eventId, deletedAt, publishReady } = systemColumns(resource.table);
    const counts = and(isNull(deletedAt), resource.traits.visible ? sql`${publishReady}` : undefined);
    const first = (edge: PgColumn): unknown =>
      sql`(select min(${edge}) from ${resource.table} where ${and(counts, gt(edge, AT))})`;
    const inMarkets = sql`(select min(edge::timestamptz)
      from ${events} as event, jsonb_each(event.market_windows) as zone, jsonb_array_elements_text(zone.value) as edge
      where edge::timestamptz > ${AT} and exists (select from ${resource.table} where ${and(counts, sql`${eventId} = event.id`)}))`;
    const epoch = sql<
      string | null
    >`extract(epoch from least(${first(scheduledStartAt)}, ${first(scheduledEndAt)}, ${inMarkets})) * 1000`;
    return db.select({ epoch }).from(sql`(select) as nothing`);
  });
  const [found] = await query.execute({ at: now.toISOString() });
  return found?.epoch ? Number(found.epoch) : Infinity;
}
