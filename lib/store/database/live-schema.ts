import { sql } from "drizzle-orm";
import type { Database } from "./database";

/** Holds all that is compiled. It can be dropped at any time: the next start makes it again. */
export const LIVE_SCHEMA = "almanac_live";

/** The columns that a timeline has besides its table's. */
export const MARKETS = "almanac_markets";
export const DURING = "almanac_during";
export const ORIGINS = "almanac_origins";

/** Set while migrations run, when a table may not have the columns that its compiler names. */
export const IS_MIGRATING = "almanac.migrating";

/** Set for a statement that only renews partial rows' copies of what they inherit, and so takes nothing on. */
export const IS_SETTLING = "almanac.settling";

// Definitions take no parameters, and an index on a market serves only a query that spells the market out.
export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
export const textArray = (texts: readonly string[]): string => `array[${texts.map(literal).join(", ")}]::text[]`;

export const timelineName = (tableName: string): string => `${LIVE_SCHEMA}.${quoted(tableName)}`;

/** Their triggers go with them. */
export async function dropTimelines(tx: Database): Promise<void> {
  await tx.execute(sql.raw(`drop schema if exists ${LIVE_SCHEMA} cascade`));
}

/** The condition that a read spells in just this way, so that Postgres knows a market's index to hold its rows. */
export const inMarket = (locale: string, prefix = ""): string => `${literal(locale)} = any(${prefix}${MARKETS})`;
