import { createHash } from "node:crypto";
import { and, gt, lte, sql } from "drizzle-orm";
import { allMarkets } from "../../model/localization/markets";
import { startOf } from "../../model/publishing/live-rule";
import { onAnyClock } from "../../model/publishing/market-clock";
import type { Engine } from "../../model/types";
import { eventWarnings } from "../../schema/mail-tables";
import { messageRevisions } from "../../schema/message-tables";
import { events, revisions } from "../../schema/system-tables";
import { anyOf } from "../../store/database/any-of";
import type { Event } from "../events/event";

const NOTICE_MS = 24 * 3_600_000;

/** An event that starts within a day in its first market, and has begun in none. */
export interface Starting {
  event: Event;
  startsAt: Date;
}

export interface DueCheck {
  jobId: string;
  eventId: number;
}

export async function startingEvents({ db, config, now }: Pick<Engine, "db" | "config" | "now">): Promise<Starting[]> {
  const [from, to] = [now(), new Date(now().getTime() + NOTICE_MS)];
  const near = onAnyClock({ from, to });
  const found = await db
    .select()
    .from(events)
    .where(and(gt(events.scheduledStartAt, near.from), lte(events.scheduledStartAt, near.to)));
  return found
    .map((event) => ({
      event,
      startsAt: new Date(Math.min(...allMarkets(config).map((market) => startOf(event, market)))),
    }))
    .filter(({ startsAt }) => from < startsAt && startsAt <= to);
}

/** It grows with every write to content, messages, events and users. */
export async function latestRevision({ db }: Engine): Promise<number> {
  const [found] = await db.execute<{ latest: string }>(sql`select
    coalesce((select max(${revisions.id}) from ${revisions}), 0)
    + coalesce((select max(${messageRevisions.id}) from ${messageRevisions}), 0) as latest`);
  return Number(found?.latest);
}

/** For what no revision tells of, such as a site's own check or plain SQL. */
const LOOK_ANYWAY_MS = 3_600_000;

/** Every instance arrives at the same id for the same check. */
const jobIdOf = (...facts: unknown[]): string =>
  createHash("sha256")
    .update(JSON.stringify(facts))
    .digest("hex")
    .replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");

export async function dueChecks(engine: Engine): Promise<DueCheck[]> {
  const starting = await startingEvents(engine);
  if (starting.length === 0) return [];
  const ids = starting.map(({ event }) => event.id);
  const known = await engine.db.select().from(eventWarnings).where(anyOf(eventWarnings.eventId, ids));
  const latest = await latestRevision(engine);
  return starting.flatMap(({ event, startsAt }) => {
    const last = known.find((one) => one.eventId === event.id && one.startsAt.getTime() === startsAt.getTime());
    const rested = last ? engine.now().getTime() - last.restsUntil.getTime() : Infinity;
    const isDue = rested >= (last?.seenRevision === latest ? LOOK_ANYWAY_MS : 0);
    return isDue ? { eventId: event.id, jobId: jobIdOf(event.id, startsAt, last?.restsUntil) } : [];
  });
}

/** After a restore. The site that the backup came from may have warned of these since. */
export async function skipDueWarnings(tx: Pick<Engine, "db" | "config" | "now">): Promise<void> {
  for (const { event, startsAt } of await startingEvents(tx))
    await tx.db
      .insert(eventWarnings)
      .values({ eventId: event.id, startsAt, restsUntil: startsAt, seenRevision: 0 })
      .onConflictDoUpdate({ target: [eventWarnings.eventId, eventWarnings.startsAt], set: { restsUntil: startsAt } });
}
