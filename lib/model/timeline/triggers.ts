// What keeps a timeline equal to its rows, whoever writes them.
import { hashedName } from "../../schema/identifiers";
import { columnOf, storedName } from "../../schema/table-info";
import {
  IS_MIGRATING,
  IS_SETTLING,
  literal,
  LIVE_SCHEMA,
  quoted,
  textArray,
  timelineName,
} from "../../store/database/live-schema";
import { tiedWith } from "../inheritance/ownership";
import type { Config, Resource } from "../types";
import { type DerivedTable, derivedTables } from "./derived-tables";

/** A row for each record, to lock: advisory locks would run out in a statement that writes thousands. */
export const RECORD_LOCKS = `${LIVE_SCHEMA}.almanac_record_locks`;

const functionName = (tableName: string, purpose: string): string =>
  `${LIVE_SCHEMA}.${quoted(hashedName(tableName, purpose))}`;

/** Rows that come out the same are left alone, with their index entries. */
function renewal({ name, rows }: DerivedTable, table: string): string {
  const derived = timelineName(name);
  return `with fresh as materialized (
      select row(compiled.*)::${derived} as line from (${rows(table, "select unnest(almanac_ids)")}) as compiled
    ), present as materialized (
      select live.ctid as place, live as line from ${derived} as live where live.id = any(almanac_ids)
    ), paired as materialized (
      select present.place, fresh.line, fresh.line is distinct from null as is_wanted
      from present full join fresh on present.line *= fresh.line
    ), gone as (
      delete from ${derived} where ctid = any(array(select place from paired where not is_wanted))
    )
    insert into ${derived} select (line).* from paired where place is null;`;
}

/**
 * The lock comes first, so that the next statement sees whatever its last holder has written. The plan is made once, and
 * must suit a table that is empty then and grows in the same transaction.
 */
function compiler(config: Config, resource: Resource, table: string): string {
  const timeline = timelineName(resource.tableName);
  const derived = derivedTables(config, resource);
  return `returns trigger language plpgsql security definer
    set search_path = pg_catalog, pg_temp set plan_cache_mode = force_generic_plan set enable_seqscan = off set jit = off
    as $compile$
    #variable_conflict use_column
    declare almanac_ids integer[];
    begin
      if current_setting('${IS_MIGRATING}', true) = 'on' then
        comment on table ${timeline} is null;
        return null;
      elsif tg_op = 'TRUNCATE' then
        ${derived.map(({ name }) => `delete from ${timelineName(name)};`).join(" ")}
        return null;
      elsif tg_op = 'INSERT' then almanac_ids := array(select distinct id from new_rows order by id);
      elsif tg_op = 'DELETE' then almanac_ids := array(select distinct id from old_rows order by id);
      else almanac_ids := array(select id from new_rows union select id from old_rows order by id);
      end if;
      if cardinality(almanac_ids) = 0 then return null; end if;
      insert into ${RECORD_LOCKS} select ${literal(resource.tableName)}, unnest(almanac_ids)
        on conflict (table_name, id) do update set id = excluded.id;
      ${derived.map((one) => renewal(one, table)).join("\n")}
      return null;
    end $compile$`;
}

/** A value that plain SQL writes into a partial row is taken on, as any other writer's is. */
function takerOn(resource: Resource): string {
  const written = resource.fields.filter(({ name }) => !columnOf(resource.table, name).generated);
  const steps = written.map(({ name }) => {
    const column = quoted(storedName(columnOf(resource.table, name)));
    return `if to_jsonb(new.${column}) is distinct from to_jsonb(old.${column}) then
      new.own_fields := new.own_fields || array(select unnest(${textArray(tiedWith(resource, name))}) except select unnest(new.own_fields));
      new.own_items := nullif(new.own_items - ${literal(name)}, '{}');
    end if;`;
  });
  return `returns trigger language plpgsql as $take$ begin
    if current_setting('${IS_MIGRATING}', true) = 'on'
      or current_setting('${IS_SETTLING}', true) = statement_timestamp()::text then return new; end if;
    ${steps.join("\n")}
    return new;
  end $take$`;
}

const TRANSITIONS = {
  insert: "referencing new table as new_rows",
  update: "referencing old table as old_rows new table as new_rows",
  delete: "referencing old table as old_rows",
  truncate: "",
};

export const TRIGGER_PREFIX = "almanac_timeline_";
export const TRIGGER_COUNT = Object.keys(TRANSITIONS).length + 1;

/** The statements that make a table's functions and triggers, or replace them. */
export function timelineTriggers(config: Config, resource: Resource, table: string): string[] {
  const [compile, takeOn] = ["compile", "take on"].map((purpose) => functionName(resource.tableName, purpose));
  return [
    `create or replace function ${compile}() ${compiler(config, resource, table)}`,
    // It runs as its owner, so nobody else may attach it to a table of their own.
    `revoke execute on function ${compile}() from public`,
    `create or replace function ${takeOn}() ${takerOn(resource)}`,
    ...Object.entries(TRANSITIONS).map(
      ([event, rows]) =>
        `create or replace trigger ${TRIGGER_PREFIX}${event} after ${event} on ${table} ${rows} for each statement execute function ${compile}()`,
    ),
    `create or replace trigger ${TRIGGER_PREFIX}take_on before update on ${table} for each row
      when (new.own_fields = old.own_fields and new.own_items is not distinct from old.own_items) execute function ${takeOn}()`,
  ];
}
