import { randomUUID } from "node:crypto";
import { and, eq, type SQL } from "drizzle-orm";
import { translationRuns as runs } from "../../../schema/translation-run-tables";
import type { Database } from "../../../store/database/database";

/** Nothing more is sent or stored for them until somebody resumes them. */
export async function haltRuns(db: Database, problem: string, where?: SQL): Promise<void> {
  await db
    .update(runs)
    .set({ state: "halted", problem, jobId: randomUUID() })
    .where(and(eq(runs.state, "running"), where));
}
