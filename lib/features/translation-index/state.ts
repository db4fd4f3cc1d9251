// The memory and the open texts are an index over content. No write waits for it: it follows the logs that writes leave.
import { sql } from "drizzle-orm";
import { hasTexts } from "../../content/translation/pairs";
import type { Config, Resource } from "../../model/types";
import { indexBacklog, indexState, memoryEntries, openTexts } from "../../schema/translation-tables";
import type { Database } from "../../store/database/database";
import { endIfAbandoned, lockForTransaction } from "../../store/database/locks";

export const INDEX_TABLES = [memoryEntries, openTexts, indexBacklog, indexState];

export const indexedResources = ({ resources }: Config): Resource[] =>
  resources.filter((resource) => resource.traits.locale && !resource.source && hasTexts(resource));

export async function readState<Value>(db: Database, name: string): Promise<Value | undefined> {
  const [found] = await db
    .select()
    .from(indexState)
    .where(sql`${indexState.name} = ${name}`);
  return found?.value as Value | undefined;
}

export async function writeState(db: Database, name: string, value: object): Promise<void> {
  await db.insert(indexState).values({ name, value }).onConflictDoUpdate({ target: indexState.name, set: { value } });
}

/** Those who write the index take turns. */
export function withIndex<Result>(pool: Database, work: (db: Database) => Promise<Result>): Promise<Result> {
  return pool.transaction(async (db) => {
    await endIfAbandoned(db);
    await lockForTransaction(db, "translation-index");
    return work(db);
  });
}
