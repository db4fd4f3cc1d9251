import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Engine } from "../types";

const dialect = new PgDialect({ casing: "snake_case" });

/** What follows FROM or JOIN, unless it is a function or a subquery. */
const SOURCE = /\b(?:from|join)\s+(?:(?:only|lateral)\s+)?(?:"?public"?\.)?("[^"]+"|\w+\b)(?!\s*\()/gi;

/** Tells the cache which tables a caller's own condition reads. No change is heard of one that holds no content. */
export function noteSubqueries({ reads, config }: Engine, condition: SQL): void {
  const text = reads && dialect.sqlToQuery(condition).sql;
  if (!reads || !text || !/\bselect\b/i.test(text)) return;
  const stored = config.resources.filter(({ source }) => !source).map(({ tableName }) => tableName);
  for (const table of stored) if (text.toLowerCase().includes(table.toLowerCase())) reads.add(table);
  for (const [, name = ""] of text.matchAll(SOURCE))
    if (!stored.includes(name.replaceAll('"', ""))) reads.isUncacheable = true;
}
