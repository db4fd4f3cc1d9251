import { sql } from "drizzle-orm";
import { type Context, createEvent, updateEvent } from "../../lib";
import { addBooks } from "../catalogue";
import { median, number, table, timed } from "../timing";
import { load, type Pace } from "./load";
import { BOOKS, type Credentials, eachBook, type Requests, searches } from "./scenarios";
import { siteCredentials, withSite } from "./servers";

const MANY = 100_000;
const TURN: Pace = { seconds: 2, runs: 1 };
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
  await context.db.execute(sql`vacuum analyze`);
  const time = await timed(() => updateEvent(context, { id, values: { scheduledStartAt: ago(29) } }));
  await context.db.execute(sql`vacuum analyze`);
  return time;
}

interface Catalogue {
  context: Context;
  databaseUrl: string;
}

type Timer = (requests: (typeof READS)[string]) => Promise<number>;

function withTimer<Result>(
  { context, databaseUrl }: Catalogue,
  books: number,
  work: (time: Timer) => Promise<Result>,
): Promise<Result> {
  return withSite(databaseUrl, { cache: false }, async (server) => {
    const credentials = await siteCredentials(context, server);
    return work(async (requests) => (await load(server.url, requests(books, credentials), TURN, 1)).medianMs);
  });
}

/**
 * Times one request after another with the response cache off, among 10,000 books and among ten times as many. The two
 * take turns, so that a machine whose speed drifts does not bend the ratio.
 */
export async function measureScale(few: Catalogue, many: Catalogue, { runs }: Pace): Promise<string> {
  console.error(`Adding books up to ${number(MANY)}.`);
  await addBooks(many.context.db, BOOKS + 1, MANY, many.context.now());
  const rows: string[][] = [];
  async function compare(name: string, ofFew: () => Promise<number>, ofMany: () => Promise<number>): Promise<void> {
    const turns: [number, number][] = [];
    for (let run = 0; run < runs; run++) turns.push([await ofFew(), await ofMany()]);
    const [small, large] = [median(turns.map(([time]) => time)), median(turns.map(([, time]) => time))];
    rows.push([name, `${number(small)} ms`, `${number(large)} ms`, `${number(large / small)}×`]);
  }
  await withTimer(few, BOOKS, (timeFew) =>
    withTimer(many, MANY, async (timeMany) => {
      for (const [name, requests] of Object.entries(READS))
        await compare(
          name,
          () => timeFew(requests),
          () => timeMany(requests),
        );
    }),
  );
  await compare(
    "Moving an event of 10,000 rows",
    () => moveEvent(few.context),
    () => moveEvent(many.context),
  );
  return table(["Median, one request at a time", `${number(BOOKS)} books`, `${number(MANY)} books`, "Ratio"], rows);
}
