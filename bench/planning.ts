import { sql } from "drizzle-orm";
import { books } from "../db/schema";
import { addToEvent, type Context, createEvent, makeEventReady, preflight, reader, updateEvent, writer } from "../lib";
import { calendarView } from "../lib/admin/calendar-view";
import { dashboardView } from "../lib/admin/dashboard-view";
import { importTable } from "../lib/features/import/import-table";
import { requireResource } from "../lib/model/config/find-resource";
import { booksCsv } from "./catalogue";
import { medianTime, number, table, timed } from "./timing";

const inDays = (days: number): Date => new Date(Date.now() + days * 86_400_000);

/** Imports 10,000 books and puts them into one event. Writes are timed once, reads by their median. */
export async function measurePlanning(context: Context): Promise<string> {
  const resource = requireResource(context.config, "books");
  const imported = await timed(() => importTable(context, resource, Buffer.from(booksCsv(10_000)), { publish: true }));
  const ids = (await context.db.select({ id: books.id }).from(books)).map(({ id }) => id);
  const event = await createEvent(context, { name: "Sale", scheduledStartAt: inDays(1), scheduledEndAt: inDays(3) });
  const month = inDays(2).toISOString().slice(0, 7);
  const times: Record<string, number> = {
    "Import them, with their authors": imported,
    "Add them to an event": await timed(() => addToEvent(context, resource, { eventId: event.id, ids })),
    "Make all ready": await timed(() => makeEventReady(context, event)),
    "Move it": await timed(() => updateEvent(context, { id: event.id, values: { scheduledStartAt: inDays(2) } })),
  };
  await writer(context, books).saveDraft({ id: ids[0] ?? 0, values: { title: "A drafted title" } });
  await context.db.execute(sql`vacuum analyze`);
  const reads: Record<string, () => Promise<unknown>> = {
    Preflight: () => preflight(context, event),
    "The calendar's month": () => calendarView(context, { month }),
    "The dashboard": () => dashboardView(context),
    "First 24 by title, with a drafted title": () =>
      reader(context, books).list({ orderBy: "title", includeDrafts: true }),
  };
  for (const [name, read] of Object.entries(reads)) times[name] = await medianTime(read);
  return table(
    ["10,000 books", "Time"],
    Object.entries(times).map(([name, time]) => [name, `${number(time)} ms`]),
  );
}
