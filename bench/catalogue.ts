import { sql } from "drizzle-orm";
import type { Database } from "../lib/database/connect";

/**
 * Adds the books numbered `from` to `to`, by SQL for speed. Each has three versions: one without dates, a sale that has
 * ended, and one that is running for a third of the books and still to come for the rest. Every second book has all
 * three in de-DE too, and every tenth in de-CH.
 */
export async function addBooks(db: Database, from: number, to: number, now: Date): Promise<void> {
  await db.execute(sql`
    insert into books (id, version, version_order, locale, publish_ready, scheduled_start_at, scheduled_end_at,
      title, synopsis, price, currency, isbn, release_date, updated_at)
    select n, version, position, locale, true,
      now + interval '1 day' * case position when 2 then -30 when 3 then case n % 3 when 0 then -1 else 7 end end,
      now + interval '1 day' * case position when 2 then -20 when 3 then 14 end,
      md5(n || locale), repeat(md5(n::text), 6), 5 + n % 40, 'EUR', (9780000000000 + n)::text,
      date '1900-01-01' + (n::bigint * 7919 % 45000)::integer,
      now - interval '1 second' * (hashtext(n || version || locale) & 16777215)
    from generate_series(${from}::integer, ${to}::integer) n,
      unnest(array['Default', 'Spring sale', 'Summer sale']) with ordinality versions (version, position),
      (values ('en-US', 1), ('de-DE', 2), ('de-CH', 10)) locales (locale, every),
      (select ${now.toISOString()}::timestamptz) clock (now)
    where n % every = 0
    order by n`);
  await db.execute(sql`select setval(pg_get_serial_sequence('books', 'id'), ${to})`);
  await db.execute(sql`vacuum analyze books`);
}

/** A table of books, each with one or two authors out of a pool that is two fifths as large. */
export function booksCsv(count: number): string {
  const author = (n: number): string => `Author ${(n * 7919) % Math.ceil(count * 0.4)}`;
  const lines = Array.from({ length: count }, (_, n) => {
    const authors = n % 4 === 0 ? `${author(n)}, ${author(n + 1)}` : author(n);
    const synopsis = `Volume ${n} of a long story, in which much is begun and little is finished.`;
    return `Book ${n},"${authors}","${synopsis}",${5 + (n % 40)}.90,EUR,${9_780_000_000_000 + n},${1900 + (n % 120)}-03-21`;
  });
  return ["title,authors,synopsis,price,currency,isbn,releaseDate", ...lines, ""].join("\n");
}
