import { sql } from "drizzle-orm";
import { revisions } from "../../schema/system-tables";
import type { Duty } from "../queue/duty";
import { catchUp } from "./catch-up";
import { outlookOf } from "./collect";

const PAUSE_MS = 1000;

/** Works while nobody writes, and only on a site where someone has asked for the memory or the queue. It has no jobs. */
export const translationIndexDuty: Duty = {
  name: "translation-index",
  failure: "The translation memory could not be brought up to date.",
  atOnce: 1,
  claimSeconds: () => 60,
  async look(engine) {
    const { isInUse, hasNews, hasBacklog } = await outlookOf(engine);
    if (!isInUse || !(hasNews || hasBacklog)) return { outlook: "unused", hasJobs: false };
    const [last] = await engine.db
      .select({ at: revisions.createdAt })
      .from(revisions)
      .orderBy(sql`id desc`)
      .limit(1);
    const isBusy = last !== undefined && Math.abs(engine.now().getTime() - last.at.getTime()) < PAUSE_MS;
    return { outlook: isBusy || (await catchUp(engine, { until: "soon" })) ? "idle" : "backlog", hasJobs: false };
  },
  due: async () => [],
  run: async () => {},
};
