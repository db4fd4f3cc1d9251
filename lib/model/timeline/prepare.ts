// Timelines follow from the tables and from the configuration's locales and zones. They are derived, so they are made at
// start and not by a migration, and backups leave them out.
import { createHash } from "node:crypto";
import { getTableColumns, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { unique } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { hasPartialRows, storedName } from "../../schema/table-info";
import { announceEverything } from "../../store/database/announce";
import type { Database } from "../../store/database/database";
import { DURING, LIVE_SCHEMA, MARKETS, ORIGINS, quoted, timelineName } from "../../store/database/live-schema";
import { lockForTransaction } from "../../store/database/locks";
import type { Config, Engine, Resource } from "../types";
import { timelineIndexes } from "./indexes";
import { ITEM_FUNCTIONS, LAYER_ITEMS } from "./item-functions";
import { compiledRows, RECORD_LOCKS, timelineTriggers, TRIGGER_COUNT, TRIGGER_PREFIX } from "./triggers";

type Site = Pick<Engine, "config" | "db">;

export const compiledResources = ({ resources }: Pick<Config, "resources">): Resource[] =>
  resources.filter(({ table }) => hasPartialRows(table));

type Facts = { table: string; columns: Record<string, string>; triggers: number; builtFrom: string | null };

async function factsOf(db: Database, { tableName }: Resource): Promise<Facts | undefined> {
  const [facts] = await db.execute<Facts>(sql`
    select format('%s.%I', relnamespace::regnamespace, relname) as table,
      (select json_object_agg(attname, format_type(atttypid, atttypmod)
          || case when attcollation <> typcollation then ' collate ' || attcollation::regcollation else '' end)
        from pg_attribute join pg_type on pg_type.oid = atttypid
        where attrelid = class.oid and attnum > 0 and not attisdropped) as columns,
      (select count(*)::integer from pg_trigger
        where tgrelid = class.oid and starts_with(tgname, ${TRIGGER_PREFIX}) and tgenabled <> 'D') as triggers,
      obj_description(to_regclass(${timelineName(tableName)}), 'pg_class') as "builtFrom"
    from pg_class class where oid = to_regclass(quote_ident(${tableName}))`);
  return facts;
}

function columnDefinitions({ table, tableName }: Resource, facts: Facts | undefined): string {
  const own = Object.values<PgColumn>(getTableColumns(table)).map((column) => {
    const type = facts?.columns[storedName(column)];
    if (type) return `${quoted(storedName(column))} ${type}`;
    const lacking = facts ? `column "${storedName(column)}" in the table "${tableName}"` : `table "${tableName}"`;
    throw new AlmanacError("misconfigured", `The database has no ${lacking}. Run "npx almanac migrate".`);
  });
  return [...own, `${MARKETS} text[]`, `${DURING} tstzmultirange`, `${ORIGINS} jsonb`].join(", ");
}

const NEXT = "almanac_next";

/** Writers wait while a timeline is built. Readers keep the old one until the new one takes its name. */
async function prepareTimeline({ config, db }: Site, resource: Resource, force: boolean): Promise<void> {
  const facts = await factsOf(db, resource);
  const columns = columnDefinitions(resource, facts);
  const { table, triggers: attached, builtFrom } = facts as Facts;
  const triggers = timelineTriggers(config, resource, table);
  const indexes = await timelineIndexes(db, config, resource);
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([columns, triggers, indexes]))
    .digest("hex");
  if (!force && builtFrom === fingerprint && attached === TRIGGER_COUNT) return;

  const [next, timeline] = [timelineName(NEXT), timelineName(resource.tableName)];
  const run = (statement: string): Promise<{ count: number }> => db.execute(sql.raw(statement));
  await run(`set local statement_timeout = 0; set local jit = off; lock table ${table} in share row exclusive mode`);
  // A publication of all tables refuses deletions from one that has no identity.
  await run(`create table ${next} (${columns}); alter table ${next} replica identity full`);
  const ids = `select distinct id from ${table}`;
  const { count } = await run(`insert into ${next} ${compiledRows(config, resource, table, ids)}`);
  await run(indexes.map((index) => `create index on ${next} ${index};`).join(""));
  // An empty table is left alone, or it would be taken to stay so.
  if (count > 0) await run(`analyze ${next}`);
  await run(`drop table if exists ${timeline}; alter table ${next} rename to ${quoted(resource.tableName)}`);
  await run(`${triggers.join(";")}; comment on table ${timeline} is '${fingerprint}'`);
  await announceEverything(db);
}

async function prepareSchema(db: Database): Promise<void> {
  if ((await db.execute(sql`select where to_regproc(${LAYER_ITEMS}) is null`)).length === 0) return;
  await db.execute(
    sql.raw(`create schema if not exists ${LIVE_SCHEMA}; ${ITEM_FUNCTIONS};
      create unlogged table if not exists ${RECORD_LOCKS} (table_name text, id integer, primary key (table_name, id))`),
  );
}

/** Makes each timeline that is missing or out of date. `force` makes them all. */
export async function prepareTimelines({ config, db: pool }: Site, { force = false } = {}): Promise<void> {
  for (const resource of compiledResources(config)) {
    await pool.transaction(async (db) => {
      await lockForTransaction(db, "prepare");
      await prepareSchema(db);
      await prepareTimeline({ config, db }, resource, force);
    });
  }
}

/** By resource, the records whose timeline is not what their rows say. Only a write that bypasses triggers can cause any. */
export async function timelineDrift({ config, db }: Site): Promise<Record<string, number[]>> {
  const drift: Record<string, number[]> = {};
  for (const resource of compiledResources(config)) {
    const [table, timeline] = [quoted(resource.tableName), timelineName(resource.tableName)];
    const fresh = compiledRows(config, resource, table, `select distinct id from ${table}`);
    const found = await db.execute<{ id: number }>(
      sql.raw(`select id from (
          select id, row(compiled.*)::${timeline}::text as line, 1 as weight from (${fresh}) as compiled
          union all select id, live::text, -1 from ${timeline} as live
        ) as lines group by id, line having sum(weight) <> 0 order by id`),
    );
    if (found.length > 0) drift[resource.name] = unique(found.map(({ id }) => id));
  }
  return drift;
}

/** After many rows have been written at once. */
export async function analyzeRows(db: Database, { table, tableName }: Resource): Promise<void> {
  await db.execute(sql`analyze ${table}${hasPartialRows(table) ? sql.raw(`, ${timelineName(tableName)}`) : undefined}`);
}
