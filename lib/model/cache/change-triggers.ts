import { getTableName, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { eventTexts, messageRevisions, messages } from "../../schema/message-tables";
import { storedSettings } from "../../schema/system-tables";
import { CHANGE_CHANNEL, MAX_ANNOUNCED_IDS } from "../../store/database/announce";
import type { Database } from "../../store/database/database";
import { lockForTransaction } from "../../store/database/locks";
import { IS_LOGGING, UNLOGGED_EDIT } from "../../store/database/unlogged-edits";
import type { Engine } from "../types";

interface Announcer {
  /** A change to the definition needs a new name. */
  name: string;
  definition: string;
  /** By the event, the rows that it is given. */
  triggers: Record<string, string>;
}

const someIds = (query: string): string =>
  `select array_agg(id) into ids from (${query} limit ${MAX_ANNOUNCED_IDS + 1}) some_rows;`;

const OF_CONTENT: Announcer = {
  name: "almanac_announce_2",
  definition: `as $body$
    declare ids integer[];
    begin
      if tg_op = 'INSERT' then ${someIds("select id from new_rows")}
      elsif tg_op = 'DELETE' then ${someIds("select id from old_rows")}
      elsif tg_op = 'UPDATE' then
        ${someIds("select id from new_rows")}
        if cardinality(ids) <= ${MAX_ANNOUNCED_IDS} then
          ids := ids || array(select id from old_rows where id <> all(ids));
        end if;
      end if;
      if ids is null and tg_op <> 'TRUNCATE' then return null; end if;
      perform pg_notify('${CHANGE_CHANNEL}', json_strip_nulls(json_build_object(
        'table', tg_table_name, 'ids', case when cardinality(ids) <= ${MAX_ANNOUNCED_IDS} then ids end))::text);
      return null;
    end $body$`,
  triggers: {
    insert: "referencing new table as new_rows",
    update: "referencing old table as old_rows new table as new_rows",
    delete: "referencing old table as old_rows",
    truncate: "",
  },
};

/** It runs as its owner, since a role that may edit messages need have no other right. */
const OF_MESSAGES: Announcer = {
  name: "almanac_announce_messages_1",
  definition: `security definer set search_path = pg_catalog, pg_temp as $body$
    begin
      if current_setting('${IS_LOGGING}', true) = 'on' then return null; end if;
      execute format('insert into %I.${getTableName(storedSettings)} (name, value) values ($1, $2)
        on conflict (name) do update set value = excluded.value', tg_table_schema)
        using '${UNLOGGED_EDIT}', jsonb_build_object('id', gen_random_uuid());
      perform pg_notify('${CHANGE_CHANNEL}', '${JSON.stringify({ table: getTableName(messages) })}');
      return null;
    end $body$`,
  triggers: { insert: "", update: "", delete: "", truncate: "" },
};

async function attach(
  db: Database,
  { name, definition, triggers }: Announcer,
  tables: readonly PgTable[],
): Promise<void> {
  const announcer: SQL = sql.raw(name);
  if ((await db.execute(sql`select where to_regproc(${name}) is null`)).length > 0)
    await db.execute(sql`create function ${announcer}() returns trigger language plpgsql ${sql.raw(definition)}`);
  const made = await db.execute<{ table: string; trigger: string }>(
    sql`select relname as table, tgname as trigger from pg_trigger join pg_class on pg_class.oid = tgrelid
      where tgfoid = to_regproc(${name}) and tgenabled <> 'D'`,
  );
  for (const table of tables) {
    for (const [event, rows] of Object.entries(triggers)) {
      const trigger = `almanac_announce_${event}`;
      if (made.some((one) => one.table === getTableName(table) && one.trigger === trigger)) continue;
      await db.execute(
        sql`create or replace trigger ${sql.identifier(trigger)} after ${sql.raw(event)} on ${table} ${sql.raw(rows)} for each statement execute function ${announcer}()`,
      );
    }
  }
}

/** Makes each table that cached answers are read from announce its changes, whoever writes to it. */
export async function prepareChangeTriggers({ config, db: pool }: Pick<Engine, "config" | "db">): Promise<void> {
  await pool.transaction(async (db) => {
    await lockForTransaction(db, "prepare");
    const stored = config.resources.filter(({ source }) => !source).map(({ table }) => table);
    await attach(db, OF_CONTENT, stored);
    await attach(db, OF_MESSAGES, [messages, eventTexts, messageRevisions]);
  });
}
