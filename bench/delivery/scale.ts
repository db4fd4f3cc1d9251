import { sql } from "drizzle-orm";
import { type Context, createEvent, updateEvent } from "../../lib";
import { addBooks } from "../catalogue";
import { number, table, timed } from "../timing";
import { load, type Pace } from "./load";
import { BOOKS, type Credentials, eachBook, type Requests, searches } from "./scenarios";
import { siteCredentials, withSite } from "./servers";

const MANY = 100_000;
const LIST = "/api/v1/books?locale=de-DE&include=authors";

const READS: Record<string, (books: number, credentials: Credentials) => Requests> = {
  "First page by date": () => ({ paths: [`${LIST}&sort=-releaseDate`] }),
  "First page by title": () => ({ paths: [`${LIST}&sort=title`] }),
  "The same backwards, past the Japanese titles": () => ({ paths: [`${LIST}&sort=-title`] }),
  "One book": (books) => eachBook((id) => `/api/v1/books/${id}?locale=de-DE&include=authors`, books),
  "Search, first page": () => searches("/api/v1/books?include=authors&q="),
  // A count at a given instant is never kept.
  "Search with its total, counted anew": (_, { authorization }) => ({
    ...searches(`/api/v1/books?total=true&at=${new Date().toISOString()}&q=`),
    headers: { authorization },
  }),
  "Count of all, counted anew": (_, { authorization }) => ({
    paths: [`${LIST}&limit=1&total=true&at=${new Date().toISOString()}`],
    headers: { authorization },
  }),
  "Admin list page": (_, { cookie }) => ({ paths: ["/admin/books"], headers: { cookie } }),
};

/** Puts the sale that has ended into an event, for as many books as make 10,000 rows, and moves it. */
async function moveEvent(context: Context): Promise<number> {
  const ago = (days: number): Date => new Date(Date.now() - days * 86_400_000);
  const { id } = await createEvent(context, {
    name: `Sale ${Date.now()}`,
    scheduledStartAt: ago(30),
    scheduledEndAt: ago(20),
  });
  await context.db.execute(
    sql`update books set event_id = ${id} where version = 'Spring sale' and locale = 'en-US' and id <= ${BOOKS}`,
  );
  await context.db.execute(sql`vacuum analyze books`);
  const time = await timed(() => updateEvent(context, { id, values: { scheduledStartAt: ago(29) } }));
  await context.db.execute(sql`vacuum analyze books`);
  return time;
}

/** Times one request after another with the response cache off, among 10,000 books and among ten times as many. */
export async function measureScale(context: Context, databaseUrl: string, pace: Pace): Promise<string> {
  const times = new Map<string, number[]>();
  const note = (name: string, time: number): unknown => times.set(name, [...(times.get(name) ?? []), time]);
  for (const books of [BOOKS, MANY]) {
    console.error(`Reading among ${number(books)} books.`);
    if (books > BOOKS) await addBooks(context.db, BOOKS + 1, books, context.now());
    await withSite(databaseUrl, { cache: false }, async (server) => {
      const credentials = await siteCredentials(context, server);
      for (const [name, requests] of Object.entries(READS))
        note(name, (await load(server.url, requests(books, credentials), { ...pace, runs: 1 }, 1)).medianMs);
    });
    note("Moving an event of 10,000 rows", await moveEvent(context));
  }
  return table(
    ["Median, one request at a time", `${number(BOOKS)} books`, `${number(MANY)} books`, "Ratio"],
    [...times].map(([name, [few = 0, many = 0]]) => [
      name,
      `${number(few)} ms`,
      `${number(many)} ms`,
      `${number(many / few)}×`,
    ]),
  );
}
