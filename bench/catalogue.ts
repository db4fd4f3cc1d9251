import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../lib/store/database/database";

export const AUTHORS = 2000;

/** A title has three words out of fifty, so each of these finds about 6% of the books. */
export const SEARCH_WORDS =
  "river shadow garden winter empire silver harbor forest letter mirror stone ocean night castle bridge storm island secret summer tower".split(
    " ",
  );

const ENGLISH = `${SEARCH_WORDS.join(" ")} apple basket cellar daisy engine feather goblet hammer inkwell jacket kettle ladder market needle otter pepper quilt ribbon saddle timber uncle violin walnut yarn zinc almond button chimney dolphin elbow`;
const GERMAN =
  "apfel bäcker dach eule feder gabel hügel igel jäger kessel löffel markt nadel ofen pfad quelle rätsel sattel tinte ufer vogel wolke zaun ähre birke dorf esel fenster gürtel hammer imker juwel koffer leiter mühle nebel öl pinsel regen schiff tasche übung vater wagen ziegel acker besen decke ernte flöte";
const JAPANESE =
  "林檎 籠 倉 菊 機関 羽根 杯 金槌 墨 上着 薬缶 梯子 市場 針 川獺 胡椒 布団 紐 鞍 材木 叔父 琴 胡桃 毛糸 亜鉛 杏 釦 煙突 海豚 肘 雲 雨 村 窓 船 鞄 霧 笛 畑 箒 毛布 収穫 屋根 丘 泉 謎 岸 鳥 柵 車";

const LOCALES = sql`(values ('en-US', 1, string_to_array(${ENGLISH}, ' ')), ('de-DE', 2, string_to_array(${GERMAN}, ' ')),
  ('ja-JP', 4, string_to_array(${JAPANESE}, ' '))) locales (locale, every, words)`;

const pick = (what: string, among: number): SQL => sql`(hashtext(${what}::text || n) & 1073741823) % ${among}::integer`;

const phrase = (what: string, length: number): SQL =>
  sql`(select string_agg(words[1 + (hashtext(${what}::text || n || '/' || place) & 1073741823) % 50], ' ' order by place)
    from generate_series(1, ${length}::integer) place)`;

const WORDED_TITLE = sql`initcap(${phrase("title", 3)}) || ' ' || n`;

export async function addAuthors(db: Database): Promise<void> {
  await db.execute(sql`
    insert into authors (id, version, version_order, locale, publish_ready, name)
    select n, 'Default', 1, locale, true, initcap(${phrase("name", 2)}) || ' ' || n
    from generate_series(1, ${AUTHORS}::integer) n, ${LOCALES} where n % every = 0`);
  await db.execute(sql`select setval(pg_get_serial_sequence('authors', 'id'), ${AUTHORS})`);
  await db.execute(sql`vacuum analyze`);
}

/**
 * Adds the books numbered `from` to `to`, by SQL for speed. Each has two authors, a synopsis of 600 characters and three
 * versions: one without dates, a sale that has ended, and one that is running for a third of the books and still to come
 * for the rest. Every second book has all three in German too, and every fourth in Japanese.
 */
export async function addBooks(db: Database, from: number, to: number, now: Date, title = WORDED_TITLE): Promise<void> {
  await db.execute(sql`
    with texts as materialized (
      select n, locale, ${title} as title, left(repeat(${phrase("synopsis", 30)} || '. ', 9), 600) as synopsis
      from generate_series(${from}::integer, ${to}::integer) n, ${LOCALES} where n % every = 0)
    insert into books (id, version, version_order, locale, publish_ready, scheduled_start_at, scheduled_end_at,
      title, synopsis, authors, price, currency, isbn, release_date, updated_at)
    select n, version, position, locale, true,
      now + interval '1 day' * case position when 2 then -30 when 3 then case n % 3 when 0 then -1 else 7 end end,
      now + interval '1 day' * case position when 2 then -20 when 3 then 14 end,
      title, synopsis, array[1 + ${pick("first", AUTHORS / 2)}, ${AUTHORS}::integer - ${pick("second", AUTHORS / 2)}],
      8.99 + ${pick("price", 45)} - position, 'EUR', (9780000000000 + n)::text, date '2000-01-01' + ${pick("date", 9000)},
      now - interval '1 second' * (hashtext(n || version || locale) & 16777215)
    from texts, unnest(array['Default', 'Spring sale', 'Summer sale']) with ordinality versions (version, position),
      (select ${now.toISOString()}::timestamptz) clock (now)
    order by n`);
  await db.execute(sql`select setval(pg_get_serial_sequence('books', 'id'), ${to})`);
  await db.execute(sql`vacuum analyze`);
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
