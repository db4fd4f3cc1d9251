import type { Sql } from "postgres";
import config from "../../almanac.config";
import { timelineDrift } from "../../lib/model/timeline/prepare";
import { connect } from "../../lib/store/database/connect";
import type { Trial } from "./trial";

/** What a row inherits changes without a revision. An event has no list, which is why this goes through JSON. */
const inherits = (field: string): string =>
  `coalesce(jsonb_typeof(to_jsonb(stored) -> 'own_fields') = 'array' and not to_jsonb(stored) -> 'own_fields' ? '${field}', false)`;

/** Rows whose history is not the revisions from their creation to their own, ending in what they hold, and history without a row. */
const brokenHistory = (table: string, key: string, fields: Record<string, string>): string => `
  select from ${table} stored full join (
    select row_id, count(*) as entries, count(distinct revision) as revisions,
      min(revision) filter (where action = 'create') as first, max(id) as last
    from almanac_revisions where table_name = '${table}' group by row_id
  ) history on history.row_id = stored.${key}
  left join almanac_revisions last on last.id = history.last
  where (entries = stored.revision - first + 1 and revisions = entries and last.revision = stored.revision
    ${Object.entries(fields)
      .map(
        ([field, column]) =>
          `and (last.state ->> '${field}' is not distinct from stored.${column}::text or ${inherits(field)})`,
      )
      .join(" ")}) is not true`;

/** Each query finds what must not exist. */
const HALF_DONE: Record<string, string> = {
  "A book and its history disagree": brokenHistory("books", "row_id", {
    title: "title",
    synopsis: "synopsis",
    isbn: "isbn",
    releaseDate: "release_date",
  }),
  "An author and their history disagree": brokenHistory("authors", "row_id", { name: "name" }),
  "An event and its history disagree": brokenHistory("almanac_events", "id", { name: "name" }),
  "A synced field differs between the locales of a version": `
    select from books where deleted_at is null group by id, version having count(distinct (isbn, release_date, authors)) > 1`,
  "A row has another window than its event": `
    select from books join almanac_events events on events.id = event_id where deleted_at is null
      and (books.scheduled_start_at, books.scheduled_end_at, books.market_windows)
        is distinct from (events.scheduled_start_at, events.scheduled_end_at, events.market_windows)`,
  "A book names an author who does not exist": `
    select from books, unnest(books.authors) named where not exists (select from authors where id = named)`,
};

export async function checkNothingIsHalfDone(trial: Trial, sql: Sql): Promise<void> {
  for (const [violation, query] of Object.entries(HALF_DONE))
    trial.check((await sql.unsafe(query)).length === 0, `${violation}.`);
}

/** It reads the timelines as the kill has left them: a start makes them again only if the tables or the locales differ. */
export async function checkTimelines(trial: Trial, url: string): Promise<void> {
  const { db, close } = connect(url, { max: 2 });
  const drift = await timelineDrift({ config, db }).finally(close);
  trial.check(Object.keys(drift).length === 0, "A timeline differs from its rows.");
  trial.count("Comparisons of the timelines with their rows");
}
