import { sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import type { Engine } from "../../model/types";
import { indexBacklog, memoryEntries, openTexts } from "../../schema/translation-tables";
import { ORIGINS } from "../memory/entries";
import { collect, outlookOf } from "./collect";
import { indexImports, indexRecords } from "./index-records";
import { indexedResources, withIndex } from "./state";

const BATCH = 200;

let fullBatches = 0;

/** Indexes the records that have changed last, and gives whether others may be left. */
function indexBatch(engine: Engine): Promise<boolean> {
  return withIndex(engine.db, async (db) => {
    const taken = await db.execute<{ origin: string; id: number }>(sql`
      delete from ${indexBacklog} where ctid = any(array(
        select ctid from ${indexBacklog} order by turn desc, record_id desc limit ${BATCH}))
      returning origin, record_id as id`);
    for (const [origin, records] of groupBy(taken, (record) => record.origin)) {
      const ids = records.map(({ id }) => id).sort((a, b) => a - b);
      const resource = indexedResources(engine.config).find(({ tableName }) => tableName === origin);
      if (resource) await indexRecords({ ...engine, db }, resource, ids);
      else if (origin === ORIGINS.imports) await indexImports(db, ids);
    }
    return taken.length === BATCH;
  });
}

/** Statistics from when the tables were small would have every batch read them whole. */
async function analyzeIndex({ db }: Pick<Engine, "db">): Promise<void> {
  await db.execute(sql`analyze (skip_locked) ${memoryEntries}, ${openTexts}, ${indexBacklog}`);
}

/**
 * Brings the index up to date, and gives whether it is. For someone who waits, that is `soon`: a few hundred records,
 * the latest first. The background does the rest.
 */
export async function catchUp(engine: Engine, { until }: { until: "soon" | "done" }): Promise<boolean> {
  const { hasNews, hasBacklog } = await outlookOf(engine);
  if (hasNews) await collect(engine);
  if (!hasNews && !hasBacklog) return true;
  while (await indexBatch(engine)) {
    if (fullBatches++ % 100 === 5) await analyzeIndex(engine);
    if (until === "soon") return false;
  }
  return true;
}
