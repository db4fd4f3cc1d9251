import { getTableColumns, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { storedName } from "../../schema/table-info";
import { sqlText } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";
import { DURING, MARKETS, ORIGINS } from "../../store/database/live-schema";
import { allMarkets } from "../localization/markets";
import type { Config, Resource } from "../types";
import { timelineRows } from "./definition";
import { headlineOrderColumns, headlineOrderName, headlineOrderRows, marketSortFields } from "./headline-order";
import { headlineOrderIndexes, timelineIndexes } from "./indexes";

/** A table in the live schema whose rows are a function of a content table's, record by record. */
export interface DerivedTable {
  name: string;
  /** Those that it shares with the content table, as Postgres names them. */
  shared: string[];
  /** The definitions of the columns that follow. */
  further: string[];
  /** Selects its rows, given the content table's name and a query for the ids of records. */
  rows: (table: string, ids: string) => string;
  indexes: (db: Database) => Promise<string[]>;
}

/** The timeline comes first. */
export function derivedTables(config: Config, resource: Resource): DerivedTable[] {
  const markets = allMarkets(config);
  const timeline: DerivedTable = {
    name: resource.tableName,
    shared: Object.values<PgColumn>(getTableColumns(resource.table)).map(storedName),
    further: [`${MARKETS} text[]`, `${DURING} tstzmultirange`, `${ORIGINS} jsonb`],
    rows: (table, ids) => sqlText(timelineRows(resource, { rows: sql.raw(table), ids: sql.raw(ids), markets })),
    indexes: (db) => timelineIndexes(db, config, resource),
  };
  const order: DerivedTable = {
    name: headlineOrderName(resource.tableName),
    shared: headlineOrderColumns(resource),
    further: [`${MARKETS} text[]`],
    rows: (table, ids) => headlineOrderRows(resource, markets, table, ids),
    indexes: async () => headlineOrderIndexes(config, resource),
  };
  return marketSortFields(resource).length > 0 ? [timeline, order] : [timeline];
}
