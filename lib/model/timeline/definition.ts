// The live rule in SQL. `publishing/live-rule.ts` has it as plain functions, and a property test holds the two together.
// Timelines are compiled from it, and previews run it on the fly.
import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { columnOf, type ContentTable, hasTrait, storedName } from "../../schema/table-info";
import type { TraitName } from "../../schema/traits";
import { DURING, literal, MARKETS, ORIGINS, quoted, textArray } from "../../store/database/live-schema";
import { holdsItems } from "../fields/group/items";
import type { Market } from "../localization/markets";
import type { Field } from "../resources/field";
import { findField, namesOf } from "../resources/fields-of";
import type { Resource } from "../types";
import { CHANGED_PATHS, LAYER_ITEMS } from "./item-functions";

/** As text, since it also goes into the body of a trigger function. */
type Text = string;

/** A row's start (0) or end (1) on the clock of a zone. Without a schedule, its window is always open. */
function edge(table: ContentTable, side: 0 | 1): Text {
  const [column, open] = side === 0 ? ["scheduled_start_at", "-infinity"] : ["scheduled_end_at", "infinity"];
  if (!hasTrait(table, "schedule")) return `'${open}'::timestamptz`;
  const local = `case when event_id is not null then (market_windows -> market.zone ->> ${side})::timestamptz end`;
  return `coalesce(${local}, ${column}, '${open}')`;
}

/** For each market, its ready rows with their windows there and their places in the order of precedence. */
function candidates(table: ContentTable, markets: readonly Market[], ignoreReady: boolean): Text {
  const listed = markets.map(({ chain, zone }, index) => `(${index + 1}, ${textArray(chain)}, ${literal(zone)})`);
  const localized = hasTrait(table, "locale");
  return `
    select market.number as market, own.row_id, own.own_fields is null as is_whole,
      ${localized ? "own.withheld" : "false"} as is_withheld, ${edge(table, 0)} as starts, ${edge(table, 1)} as ends,
      ${localized ? "array_position(market.chain, own.locale)" : "1"} as distance,
      ${hasTrait(table, "version") ? "own.version_order" : "1"} as newness
    from own join (values ${listed.join(", ")}) as market (number, chain, zone)
      on ${localized ? "own.locale = any(market.chain)" : "true"}
    where ${hasTrait(table, "visible") && !ignoreReady ? "own.publish_ready" : "true"}`;
}

const inOrder = (column: string): Text => `array_agg(${column} order by distance, starts desc, newness desc)`;

/** Each stack that is ever live, with its times and the markets that have it at just those times. */
const stacks = (markets: readonly Market[]): Text => `
  select rows, starts, ends, during, array_agg((${textArray(markets.map(({ locale }) => locale))})[market] order by market) as markets
  from (
    select market, rows[:base] as rows, starts[1] as starts, ends[:base] as ends,
      range_agg(tstzrange(since, until)) as during
    from (
      select market, since, until, ${inOrder("row_id")} as rows, ${inOrder("starts")} as starts, ${inOrder("ends")} as ends,
        array_position(${inOrder("is_whole")}, true) as base, array_position(${inOrder("is_withheld")}, true) as hiding
      from (
        select market, edge as since, lead(edge) over (partition by market order by edge) as until
        from candidates, unnest(array[starts, ends]) as edge
      ) as stretches
      join candidates using (market)
      where since < until and starts <= since and since < ends
      group by market, since, until
    ) as ordered
    where base is not null and (hiding is null or hiding > base)
    group by 1, 2, 3, 4
  ) as by_market
  group by rows, starts, ends, during`;

const IN_STACK = "from own where own.row_id = any(stack.rows)";
const PLACE = "array_position(stack.rows, own.row_id)";

const isOwner = (row: string, field: Text): Text => `(${row}.own_fields is null or ${field} = any(${row}.own_fields))`;

function mergedField({ table }: Resource, field: Field): Text {
  const [name, column] = [literal(field.name), quoted(storedName(columnOf(table, field.name)))];
  const owners = `${IN_STACK} and ${isOwner("own", name)}`;
  if (!holdsItems(field))
    return `case when ${isOwner("head", name)} then head.${column} else (select own.${column} ${owners} order by ${PLACE} limit 1) end`;
  const step = `coalesce(case when own.own_fields is not null then own.own_items -> ${name} end, jsonb_build_object('list', own.${column}))`;
  return `case when head.own_fields is null then head.${column} else (select ${LAYER_ITEMS}(jsonb_agg(${step} order by ${PLACE} desc)) ${owners}) end`;
}

/** What a row of a stack decides inside lists: all of a list that it owns whole, else what its changes name. */
function decidedPaths({ fields }: Resource): Text {
  const parts = fields.filter(holdsItems).map(({ name }) => {
    const [list, changes] = [literal(name), `own.own_items -> ${literal(name)}`];
    return `case when own.own_fields is null then array[${list}] when ${list} <> all(own.own_fields) then '{}'
      when ${changes} is null then array[${list}] else ${CHANGED_PATHS}(${changes}, ${list}) end`;
  });
  return parts.length > 0 ? `nullif(${parts.join(" || ")}, '{}')` : "null::text[]";
}

/** For each row that something comes from, but for the first row's fields: what, and what a page may want to know of that row. */
function origins(resource: Resource): Text {
  const { table, fields } = resource;
  const ifHas = (trait: TraitName, value: Text): Text => (hasTrait(table, trait) ? value : "null");
  return `case when head.own_fields is not null then (
    select jsonb_agg(jsonb_build_object(
        'fields', coalesce(owned.fields, '{}'), 'version', ${ifHas("version", "own.version")},
        'locale', ${ifHas("locale", "own.locale")}, 'eventId', ${ifHas("schedule", "own.event_id")},
        'scheduledEndAt', floor(extract(epoch from nullif(stack.ends[${PLACE}], 'infinity')) * 1000)
      ) || jsonb_strip_nulls(jsonb_build_object('paths', decided.paths)) order by ${PLACE})
    from own cross join lateral (select ${decidedPaths(resource)} as paths offset 0) as decided left join (
      select place, array_agg(name order by position) as fields
      from unnest(${textArray(namesOf(fields))}) with ordinality as field (name, position),
        lateral (select min(${PLACE}) as place ${IN_STACK} and ${isOwner("own", "field.name")}) as owner
      where place > 1 group by place
    ) as owned on own.row_id = stack.rows[owned.place]
    where own.row_id = any(stack.rows) and (owned.fields is not null or decided.paths is not null)) end`;
}

function mergedColumns(resource: Resource): Text[] {
  const computed: Partial<Record<string, Text>> = {
    id: "almanac_record.id",
    updatedAt: `case when head.own_fields is null then head.updated_at else (select max(own.updated_at) ${IN_STACK}) end`,
    scheduledStartAt: "nullif(stack.starts, '-infinity')::timestamptz(3)",
    scheduledEndAt: "nullif(stack.ends[1], 'infinity')::timestamptz(3)",
    ...{
      marketWindows: "null::jsonb",
      ownFields: "null::text[]",
      ownItems: "null::jsonb",
      replacedValues: "null::jsonb",
    },
  };
  return Object.entries<PgColumn>(getTableColumns(resource.table)).map(([key, column]) => {
    const [field, name] = [findField(resource, key), quoted(storedName(column))];
    return `${field ? mergedField(resource, field) : (computed[key] ?? `head.${name}`)} as ${name}`;
  });
}

export interface Definition {
  /** The stored rows, or what stands in for them. */
  rows: SQL;
  /** A query for the ids of the records to work out, each once. */
  ids: SQL;
  markets: readonly Market[];
  ignoreReady?: boolean;
}

/**
 * Selects a timeline's rows: a record as visitors get it, for each stack of rows that is ever live. Each has the
 * table's columns, then its markets, its times and the origins of its fields. `resource` must not be narrowed.
 */
export function timelineRows(resource: Resource, { rows, ids, markets, ignoreReady = false }: Definition): SQL {
  const columns = [
    ...mergedColumns(resource),
    ...[`stack.markets as ${MARKETS}`, `stack.during as ${DURING}`, `${origins(resource)} as ${ORIGINS}`],
  ];
  const names = timelineColumns(resource.table).map((name) =>
    name === '"id"' ? "almanac_record.id" : `merged.${name}`,
  );
  // The id comes from outside the lateral part, so that a condition on it spares the work for all other records.
  return sql`select ${sql.raw(names.join(", "))} from (${ids}) as almanac_record (id), lateral (
    with own as materialized (select * from ${rows} as stored where stored.id = almanac_record.id and stored.deleted_at is null),
      candidates as materialized (${sql.raw(candidates(resource.table, markets, ignoreReady))})
    select ${sql.raw(columns.join(", "))}
    from (${sql.raw(stacks(markets))}) as stack join own as head on head.row_id = stack.rows[1]
  ) as merged`;
}

/** In their order, and quoted. */
export const timelineColumns = (table: ContentTable): string[] =>
  [...Object.values<PgColumn>(getTableColumns(table)).map(storedName), MARKETS, DURING, ORIGINS].map(quoted);
