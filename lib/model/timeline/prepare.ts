// Timelines follow from the tables and from the configuration's locales and zones. They are derived, so they are made at
// start and not by a migration, and backups leave them out.
import { createHash } from "node:crypto";
import { sql, type SQL } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { hashedName } from "../../schema/identifiers";
import { hasPartialRows } from "../../schema/table-info";
import { announceEverything } from "../../store/database/announce";
import type { Database } from "../../store/database/database";
import { LIVE_SCHEMA, quoted, timelineName } from "../../store/database/live-schema";
import { lockForTransaction } from "../../store/database/locks";
import type { Config, Engine, Resource } from "../types";
import { type DerivedTable, derivedTables } from "./derived-tables";
import { headlineOrderName } from "./headline-order";
import { ITEM_FUNCTIONS, LAYER_ITEMS } from "./item-functions";
import { RECORD_LOCKS, timelineTriggers, TRIGGER_COUNT, TRIGGER_PREFIX } from "./triggers";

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

function columnDefinitions(
  { tableName }: Resource,
  { shared, further }: DerivedTable,
  facts: Facts | undefined,
): string {
  const own = shared.map((name) => {
    const type = facts?.columns[name];
    if (type) return `${quoted(name)} ${type}`;
    const lacking = facts ? `column "${name}" in the table "${tableName}"` : `table "${tableName}"`;
    throw new AlmanacError("misconfigured", `The database has no ${lacking}. Run "npx almanac migrate".`);
  });
  return [...own, ...further].join(", ");
}

/** Writers wait while a timeline is built. Readers keep the old one until the new one takes its name. */
async function prepareTimeline({ config, db }: Site, resource: Resource, force: boolean): Promise<void> {
  const facts = await factsOf(db, resource);
  const plans = [];
  for (const derived of derivedTables(config, resource))
    plans.push({
      ...derived,
      columns: columnDefinitions(resource, derived, facts),
      indexes: await derived.indexes(db),
    });
  const { table, triggers: attached, builtFrom } = facts as Facts;
  const triggers = timelineTriggers(config, resource, table);
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([plans, triggers]))
    .digest("hex");
  if (!force && builtFrom === fingerprint && attached === TRIGGER_COUNT) return;

  const run = (statement: string): Promise<{ count: number }> => db.execute(sql.raw(statement));
  const nextOf = (name: string): string => timelineName(hashedName(name, "next"));
  await run(`set local statement_timeout = 0; set local jit = off; lock table ${table} in share row exclusive mode`);
  for (const { name, columns, rows, indexes } of plans) {
    const next = nextOf(name);
    // A publication of all tables refuses deletions from one that has no identity.
    await run(`create table ${next} (${columns}); alter table ${next} replica identity full`);
    const { count } = await run(`insert into ${next} ${rows(table, `select distinct id from ${table}`)}`);
    await run(indexes.map((index) => `create index on ${next} ${index};`).join(""));
    // An empty table is left alone, or it would be taken to stay so.
    if (count > 0) await run(`analyze ${next}`);
  }
  const replaced = [resource.tableName, headlineOrderName(resource.tableName)].map(timelineName);
  const renames = plans.map(({ name }) => `alter table ${nextOf(name)} rename to ${quoted(name)};`);
  await run(`drop table if exists ${replaced.join(", ")}; ${renames.join("")} ${triggers.join(";")};
    comment on table ${timelineName(resource.tableName)} is '${fingerprint}'`);
  await announceEverything(db);
}

/** Whoever may read a table, such as a replica's role, may read what is compiled from it. */
async function shareWithReaders({ config, db }: Site, resource: Resource): Promise<void> {
  const readersOf = (table: string): SQL => sql`select grantee from pg_class, aclexplode(relacl)
    where pg_class.oid = to_regclass(${table}) and privilege_type = 'SELECT' and grantee <> relowner`;
  const missing = await db.execute<{ role: string }>(sql`
    select case grantee when 0 then 'public' else grantee::regrole::text end as role
    from (${readersOf(quoted(resource.tableName))} except ${readersOf(timelineName(resource.tableName))}) as readers`);
  const tables = derivedTables(config, resource).map(({ name }) => timelineName(name));
  for (const { role } of missing)
    await db.execute(
      sql.raw(`grant usage on schema ${LIVE_SCHEMA} to ${role}; grant select on ${tables.join(", ")} to ${role}`),
    );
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
      await shareWithReaders({ config, db }, resource);
    });
  }
}

/** By resource, the records whose timeline is not what their rows say. Only a write that bypasses triggers can cause any. */
export async function timelineDrift({ config, db }: Site): Promise<Record<string, number[]>> {
  const drift: Record<string, number[]> = {};
  for (const resource of compiledResources(config)) {
    const table = quoted(resource.tableName);
    const lines = derivedTables(config, resource).map(
      ({ name, rows }) => `select id, row(compiled.*)::${timelineName(name)}::text as line, 1 as weight
        from (${rows(table, `select distinct id from ${table}`)}) as compiled
        union all select id, live::text, -1 from ${timelineName(name)} as live`,
    );
    const found = await db.execute<{ id: number }>(
      sql.raw(
        `select id from (${lines.join(" union all ")}) as lines group by id, line having sum(weight) <> 0 order by id`,
      ),
    );
    if (found.length > 0) drift[resource.name] = unique(found.map(({ id }) => id));
  }
  return drift;
}

/** After many rows have been written at once. */
export async function analyzeRows({ config, db }: Site, resource: Resource): Promise<void> {
  const derived = hasPartialRows(resource.table) ? derivedTables(config, resource) : [];
  await db.execute(
    sql.raw(`analyze ${[quoted(resource.tableName), ...derived.map(({ name }) => timelineName(name))].join(", ")}`),
  );
}
