import { type Api, isOk, must } from "../rig/client";
import type { Trial } from "../rig/trial";
import type { Workload } from "./workload";

const BOOKS = 500;
const BANNERS = 3;
const HOUR_MS = 3_600_000;

/** A window of a day that is so many hours into 2040. */
export function windowAt(hours: number): { scheduledStartAt: string; scheduledEndAt: string } {
  const instant = (later: number): string => new Date(Date.UTC(2040, 0) + (hours + later) * HOUR_MS).toISOString();
  return { scheduledStartAt: instant(0), scheduledEndAt: instant(24) };
}

/** Moves an event that follows each market's clock, and has whole and partial rows in two tables. */
export async function eventMoves(trial: Trial, setUp: Api): Promise<Workload> {
  const { id } = await must(setUp("POST /events", { name: "Sale", localTime: true, ...windowAt(0) }));
  const importBooks = (query: string, header: string, lineOf: (n: number) => string): Promise<unknown> => {
    const file = [header, ...Array.from({ length: BOOKS / 2 }, (_, n) => lineOf(n))].join("\n");
    return must(setUp(`POST /books/records/import?publish=true&${query}`, Buffer.from(file)));
  };
  await importBooks(`eventId=${id}`, "title", () => "On sale");
  await importBooks("key=isbn&unknown=create", "title,isbn", (n) => `Reduced,reduced-${n}`);
  await importBooks(`key=isbn&eventId=${id}&inherit=true`, "isbn,price", (n) => `reduced-${n},9.50`);
  for (let n = 0; n < BANNERS; n++) await must(setUp("POST /banners", { headline: "Sale", eventId: id }));
  let [sent, acknowledged] = [0, 0];
  return {
    name: "Event moves",
    clients: 1,
    isExclusive: true,
    isWriting: (tables) => tables.includes("almanac_events"),
    async send(api) {
      const reply = await api(`PATCH /events/${id}`, windowAt(++sent));
      if (isOk(reply)) acknowledged = sent;
      return reply;
    },
    async check(sql) {
      const starts = await sql<{ start: Date; rows: number }[]>`
        select scheduled_start_at as start, count(*)::integer as rows from (
          select scheduled_start_at from books where event_id = ${id}
          union all select scheduled_start_at from banners where event_id = ${id}
          union all select scheduled_start_at from almanac_events where id = ${id}) moved group by 1`;
      trial.check(starts.length === 1 && starts[0]?.rows === BOOKS + BANNERS + 1, "An event has moved in part.");
      const promised = new Date(windowAt(acknowledged).scheduledStartAt);
      trial.check(
        starts.every(({ start }) => start >= promised),
        "An acknowledged move of an event is lost.",
      );
    },
  };
}
