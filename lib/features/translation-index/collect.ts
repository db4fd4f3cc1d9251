// Finds the records that have changed, by reading on in the logs.
import { getTableName, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { nestedFields } from "../../model/fields/group/items";
import type { Config, Engine } from "../../model/types";
import { drafts, revisions, translationPairs } from "../../schema/system-tables";
import { importedTranslations, indexBacklog, memoryEntries, openTexts } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import type { Database } from "../../store/database/database";
import { ORIGINS } from "../memory/entries";
import { digestOf } from "../memory/likeness";
import { indexedResources, readState, withIndex, writeState } from "./state";

/**
 * Ids commit out of order, so a place in a log is all the ids that have not been seen, as a multirange. Those under
 * `settling.below` will never come once every transaction up to `settling.xid` has ended.
 */
interface Place {
  unread: string;
  settling?: { below: string; xid: string };
}

interface Progress {
  /** Of all in the configuration that the index follows from. */
  fingerprint: string;
  turn: number;
  places: Place[];
}

const PROGRESS = "progress";
const START: Place = { unread: "{[1,)}" };

/** Each log, with the origin and the record that an entry of it is about. */
function logsOf(config: Config): { table: PgTable; about: SQL }[] {
  const tables = JSON.stringify(Object.fromEntries(config.resources.map(({ name, tableName }) => [name, tableName])));
  const isDraft = sql`table_name = ${getTableName(drafts)}`;
  const ofRevision = sql`case when ${isDraft} then ${tables}::text::jsonb ->> (state #>> '{row,resource}') else table_name end,
    case when ${isDraft} then (state #>> '{row,id}')::integer else record_id end`;
  return [
    { table: revisions, about: ofRevision },
    { table: translationPairs, about: sql`table_name, record_id` },
    { table: importedTranslations, about: sql`${ORIGINS.imports}::text, id` },
  ];
}

const originsOf = (config: Config): string[] => [
  ORIGINS.imports,
  ...indexedResources(config).map((one) => one.tableName),
];

function fingerprintOf(config: Config): string {
  const shapes = indexedResources(config).map(({ tableName, fields }) => [
    tableName,
    nestedFields(fields).map((field) => [field.name, field.type, field.translated, field.private]),
  ]);
  return digestOf(config.locales, config.globalLocale, config.fallbacks, config.timeZone, config.timeZones, shapes);
}

async function readOn(db: Database, config: Config, log: number, place: Place, turn: number): Promise<Place> {
  const { table, about } = logsOf(config)[log] as { table: PgTable; about: SQL };
  const { below = "1", xid = "0" } = place.settling ?? {};
  const isSettled = sql`pg_snapshot_xmin(pg_current_snapshot()) > ${xid}::text::xid8`;
  const [found] = await db.execute<{ unread: string; isSettled: boolean; below: string; xid: string }>(sql`
    with fresh (id, origin, record_id) as materialized (
      select entry.* from unnest(${place.unread}::text::int8multirange) as gap, lateral (
        select id::bigint, ${about} from ${table}
        where id >= lower(gap) and id < coalesce(upper(gap), 9223372036854775807) offset 0) as entry
    ), noted as (
      insert into ${indexBacklog} (origin, record_id, turn)
      select distinct origin, record_id, ${turn}::integer from fresh where ${anyOf(sql`origin`, originsOf(config))}
      on conflict (origin, record_id) do update set turn = excluded.turn
    ), rest as (
      select ${place.unread}::text::int8multirange - coalesce(range_agg(int8range(id, id + 1)), '{}')
        - int8multirange(int8range(1, case when ${isSettled} then ${below}::text::bigint else 1 end)) as unread
      from fresh
    )
    select unread::text, ${isSettled} as "isSettled", pg_current_xact_id()::text as xid,
      (select max(lower(gap)) from unnest(unread) as gap)::text as below
    from rest`);
  if (!found) return place;
  return { unread: found.unread, settling: found.isSettled ? { below: found.below, xid: found.xid } : place.settling };
}

/** Puts every record into the backlog, and takes out what the configuration has no place for. */
async function beginAnew(db: Database, config: Config): Promise<void> {
  const origins = [...originsOf(config), ...Object.values(ORIGINS)];
  await db.delete(memoryEntries).where(sql`not ${anyOf(memoryEntries.origin, origins)}`);
  await db.delete(openTexts);
  await db.delete(indexBacklog);
  const records = [
    sql`select origin, record_id from ${memoryEntries} where record_id > 0`,
    ...indexedResources(config).map(({ table, tableName }) => sql`select ${tableName}, id from ${table}`),
  ];
  await db.execute(sql`insert into ${indexBacklog} (origin, record_id, turn)
    select *, 0 from (${sql.join(records, sql` union `)}) as records on conflict do nothing`);
}

export interface Outlook {
  /** Someone has asked for the index, so it is kept. */
  isInUse: boolean;
  hasNews: boolean;
  hasBacklog: boolean;
}

/** Two small reads, and no lock. */
export async function outlookOf({ db, config }: Pick<Engine, "db" | "config">): Promise<Outlook> {
  const progress = await readState<Progress>(db, PROGRESS);
  if (progress?.fingerprint !== fingerprintOf(config))
    return { isInUse: progress !== undefined, hasNews: true, hasBacklog: false };
  const news = logsOf(config).map(
    ({ table }, log) =>
      sql`(select max(id) from ${table}) >= lower(${(progress.places[log] ?? START).unread}::text::int8multirange)`,
  );
  const [found] = await db.execute<{ hasNews: boolean | null; hasBacklog: boolean }>(
    sql`select ${sql.join(news, sql` or `)} as "hasNews", (select min(turn) from ${indexBacklog}) is not null as "hasBacklog"`,
  );
  return { isInUse: true, hasNews: Boolean(found?.hasNews), hasBacklog: Boolean(found?.hasBacklog) };
}

/** With `anew`, every record counts as changed. That is how writes in plain SQL, which leave no log, get in. */
export function collect({ db: pool, config }: Pick<Engine, "db" | "config">, { anew = false } = {}): Promise<void> {
  return withIndex(pool, async (db) => {
    const fingerprint = fingerprintOf(config);
    const stored = await readState<Progress>(db, PROGRESS);
    const earlier = !anew && stored?.fingerprint === fingerprint ? stored : undefined;
    if (!earlier) await beginAnew(db, config);
    const progress: Progress = { fingerprint, turn: (earlier?.turn ?? 0) + 1, places: [] };
    for (const log of logsOf(config).keys())
      progress.places.push(await readOn(db, config, log, earlier?.places[log] ?? START, progress.turn));
    await writeState(db, PROGRESS, progress);
  });
}
