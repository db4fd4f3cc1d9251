// An admin list walks an index and stops at its limit. In the table's own index it might first have to pass every row
// of other markets, so the rows that can stand for their record in a market are compiled too, with their sort keys.
import { type SQL, sql } from "drizzle-orm";
import { hashedName } from "../../schema/identifiers";
import { isTextColumn } from "../../schema/ordering";
import { columnOf, storedName, systemColumns, tableInfo } from "../../schema/table-info";
import { inMarket, literal, MARKETS, quoted, textArray, timelineName } from "../../store/database/live-schema";
import { collationFor } from "../localization/collation";
import type { Market } from "../localization/markets";
import { findField } from "../resources/fields-of";
import type { Resource } from "../types";

/** The indexed fields whose values differ by market. */
export function marketSortFields(resource: Resource): string[] {
  if (!resource.traits.locale) return [];
  return tableInfo(resource.table).indexed.filter((name) => findField(resource, name)?.synced === false);
}

export const headlineOrderName = (tableName: string): string => hashedName(tableName, "headline order");

export const headlineOrderColumns = (resource: Resource): string[] =>
  ["id", "rowId", ...marketSortFields(resource)].map((field) => storedName(columnOf(resource.table, field)));

/**
 * It leaves a row out only if that can never be the headline, at any time: when a ready row without dates is closer to
 * the market or is ready where this one is not, or when it lies outside a chain that has rows.
 */
export function headlineOrderRows(resource: Resource, markets: readonly Market[], table: string, ids: string): string {
  const { visible, schedule } = resource.traits;
  const isReady = (row: string): string => (visible ? `${row}.publish_ready` : "true");
  const isOpen = schedule ? "rival.scheduled_start_at is null and rival.scheduled_end_at is null" : "true";
  const listed = markets.map(({ locale, chain }, index) => `(${index}, ${literal(locale)}, ${textArray(chain)})`);
  const columns = headlineOrderColumns(resource).map((name) => `own.${quoted(name)}`);
  return `select listed.* from (${ids}) as almanac_record (id), lateral (
    with own as materialized (select * from ${table} as stored where stored.id = almanac_record.id and stored.deleted_at is null)
    select ${columns.join(", ")}, array(
      select market.locale from (values ${listed.join(", ")}) as market (number, locale, chain)
      where not exists (select from own as rival where rival.locale = any(market.chain) and (
        own.locale <> all(market.chain) or ${isReady("rival")} and ${isOpen}
          and (not ${isReady("own")} or array_position(market.chain, rival.locale) < array_position(market.chain, own.locale))))
      order by market.number
    ) as ${MARKETS} from own offset 0
  ) as listed where cardinality(listed.${MARKETS}) > 0`;
}

/** What a list joins, and orders by, to walk its market's index. `undefined` if the table's own index will do. */
export function headlineOrder(
  resource: Resource,
  orderBy: string | undefined,
  locale: string,
): { table: SQL; on: SQL; terms: SQL[] } | undefined {
  const field = orderBy?.replace(/^-/, "") ?? "";
  if (!marketSortFields(resource).includes(field)) return undefined;
  const [column, { rowId }] = [columnOf(resource.table, field), systemColumns(resource.table)];
  const direction = orderBy === field ? "asc" : "desc";
  const collation = isTextColumn(column) ? ` collate ${quoted(collationFor(resource, field, locale))}` : "";
  const last = direction === "desc" && !column.notNull ? " nulls last" : "";
  return {
    table: sql.raw(`${timelineName(headlineOrderName(resource.tableName))} as almanac_order`),
    on: sql`almanac_order.row_id = ${rowId} and ${sql.raw(inMarket(locale, "almanac_order."))}`,
    terms: [
      `almanac_order.${quoted(storedName(column))}${collation} ${direction}${last}`,
      `almanac_order.id ${direction}`,
    ].map((term) => sql.raw(term)),
  };
}
