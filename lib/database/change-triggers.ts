import { sql } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { CHANGE_CHANNEL, MAX_ANNOUNCED_IDS } from "../history/announce";
import { lockForTransaction } from "./locks";

/** A change to its body needs a new name. */
const FUNCTION = "almanac_announce_1";

const CREATE_FUNCTION = `create function ${FUNCTION}() returns trigger language plpgsql as $body$
  declare ids integer[];
  begin
    if tg_op <> 'TRUNCATE' then
      select array_agg(id) into ids from (select id from changed limit ${MAX_ANNOUNCED_IDS + 1}) some_rows;
      if ids is null then return null; end if;
    end if;
    perform pg_notify('${CHANGE_CHANNEL}', json_strip_nulls(json_build_object(
      'table', tg_table_name, 'ids', case when cardinality(ids) <= ${MAX_ANNOUNCED_IDS} then ids end))::text);
    return null;
  end $body$`;

const TRIGGERS = {
  insert: "referencing new table as changed",
  update: "referencing new table as changed",
  delete: "referencing old table as changed",
  truncate: "",
};

/** Makes each content table announce its changes, whoever writes to it. */
export async function prepareChangeTriggers({ config, db: pool }: Pick<Engine, "config" | "db">): Promise<void> {
  await pool.transaction(async (db) => {
    await lockForTransaction(db, "prepare");
    const [known] = await db.execute<{ exists: boolean }>(sql`select to_regproc(${FUNCTION}) is not null as exists`);
    if (!known?.exists) await db.execute(sql.raw(CREATE_FUNCTION));
    const made = await db.execute<{ name: string }>(
      sql`select relname as name from pg_trigger join pg_class on pg_class.oid = tgrelid where tgfoid = to_regproc(${FUNCTION})`,
    );
    for (const { table, tableName, source } of config.resources) {
      if (source || made.some(({ name }) => name === tableName)) continue;
      for (const [event, rows] of Object.entries(TRIGGERS)) {
        await db.execute(
          sql`create or replace trigger ${sql.identifier(`almanac_announce_${event}`)} after ${sql.raw(event)} on ${table} ${sql.raw(rows)} for each statement execute function ${sql.raw(FUNCTION)}()`,
        );
      }
    }
  });
}
