import { systemActor } from "../../model/access/context";
import type { Engine } from "../../model/types";
import { FIRST_START, milestones } from "../../schema/system-tables";

async function isEmpty({ config, db }: Engine): Promise<boolean> {
  for (const { table } of config.resources.filter(({ source }) => !source)) {
    if ((await db.select().from(table).limit(1)).length > 0) return false;
  }
  return true;
}

/** Fills the database with the demo if this is its first start and it has no content. True if it did. */
export function fillNewDatabase(engine: Engine, wanted: boolean): Promise<boolean> {
  return engine.db.transaction(async (db) => {
    const now = engine.now();
    // A second instance waits here on the first one's insert, then finds the milestone taken.
    const reached = await db
      .insert(milestones)
      .values({ name: FIRST_START, reachedAt: now })
      .onConflictDoNothing()
      .returning();
    const context = { ...engine, db, now: () => now, actor: systemActor("Demo content"), isApproved: true };
    const { demo } = engine.config;
    if (reached.length === 0 || !wanted || !demo || !(await isEmpty(context))) return false;
    await demo(context);
    return true;
  });
}
