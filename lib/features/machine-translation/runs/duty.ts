import { and, eq, lte } from "drizzle-orm";
import { translationRuns as runs } from "../../../schema/translation-run-tables";
import type { Duty, Job } from "../../queue/duty";
import { translationEngines } from "../engines/choose-engine";

export interface StepJob extends Job {
  runId: number;
}

/** Takes runs of machine translation on, a step at a time. */
export const translationDuty: Duty<StepJob> = {
  name: "machine-translation",
  failure: "A run of machine translation cannot go on.",
  atOnce: 2,
  isCostly: true,
  // A step holds its run itself, for as long as the engine takes. This is only for one that dies before it has begun.
  claimSeconds: () => 20,
  async look(engine) {
    if (translationEngines(engine).length === 0) return { outlook: "unused", hasJobs: false };
    return { outlook: "idle", hasJobs: (await translationDuty.due(engine)).length > 0 };
  },
  due: ({ db, now }) =>
    db
      .select({ runId: runs.id, jobId: runs.jobId })
      .from(runs)
      .where(and(eq(runs.state, "running"), lte(runs.dueAt, now()))),
  run: async (...given) => (await import("./take-step")).takeStep(...given),
};
