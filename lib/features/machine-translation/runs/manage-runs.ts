import { randomUUID } from "node:crypto";
import { and, eq, isNull, lt, ne } from "drizzle-orm";
import type { z } from "zod";
import { AlmanacError, invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { only } from "../../../content/writes/store-rows";
import { inTransaction } from "../../../content/writes/with-record";
import { requireEditLocale } from "../../../model/access/locale-rights";
import { flag, text } from "../../../model/contracts/schemas";
import type { Context } from "../../../model/types";
import { translationRuns as runs, translationRunTexts as texts } from "../../../schema/translation-run-tables";
import { batches } from "../../../store/database/batches";
import { lockForTransaction } from "../../../store/database/locks";
import { chooseEngine } from "../engines/choose-engine";
import { planTranslation, scopeSchema } from "../plan-translation";
import { getRun, requireRun, type Run, type RunView } from "./read-runs";

const KEPT_MS = 30 * 86_400_000;

export const startSchema = scopeSchema.extend({ engine: text.optional(), wantsReview: flag.default(false) });

/** What hands a run to the queue, in the actor's name. */
const running = ({
  actor,
  now,
}: Context): Pick<Run, "actorId" | "actorName" | "state" | "problem" | "jobId" | "dueAt" | "attempts"> => ({
  ...{ actorId: actor.id, actorName: actor.name, state: "running", problem: null },
  ...{ jobId: randomUUID(), dueAt: now(), attempts: 0 },
});

/** Two runs over the same texts would pay for them twice. */
async function requireNoTwin({ db }: Context, { locale, scope }: Pick<Run, "locale" | "scope">): Promise<void> {
  await lockForTransaction(db, "translation-runs");
  const [twin] = await db
    .select()
    .from(runs)
    .where(and(eq(runs.state, "running"), eq(runs.locale, locale), eq(runs.scope, scope)));
  if (twin)
    throw new AlmanacError("conflict", say("{name} is having this translated already.", { name: twin.actorName }));
}

export async function startRun(context: Context, input: z.output<typeof startSchema>): Promise<RunView> {
  const { name: engine } = chooseEngine(context, input.engine);
  const { locale, scope, subject, ...plan } = await planTranslation(context, input);
  if (plan.texts.length === 0) throw invalidField("locale", say("There is nothing to translate."));
  return inTransaction(context, async (tx) => {
    const { db } = tx;
    await requireNoTwin(tx, { locale, scope });
    await db.delete(runs).where(and(ne(runs.state, "running"), lt(runs.dueAt, new Date(tx.now().getTime() - KEPT_MS))));
    const values = {
      ...running(tx),
      locale,
      scope,
      subject,
      engine,
      wantsReview: input.wantsReview,
      createdAt: tx.now(),
    };
    const { id: runId } = only(await db.insert(runs).values(values).returning());
    const all = [...plan.texts, ...plan.kept.map((place) => ({ place, characters: 0, outcome: "kept" as const }))];
    for (const batch of batches(
      all.map((one, position) => ({ ...one, runId, position })),
      6,
    ))
      await db.insert(texts).values(batch);
    return getRun(tx, runId);
  });
}

/** What has been stored stays. Nothing is stored after this has returned. */
export function cancelRun(context: Context, id: number): Promise<RunView> {
  return inTransaction(context, async (tx) => {
    const { state } = await requireRun(tx, id);
    if (state === "running")
      await tx.db.update(runs).set({ state: "cancelled", problem: null, jobId: randomUUID() }).where(eq(runs.id, id));
    return getRun(tx, id);
  });
}

/** Goes on with the rights of whoever resumes it, and tries again what has failed. Its results then need a new review. */
export function resumeRun(context: Context, id: number): Promise<RunView> {
  return inTransaction(context, async (tx) => {
    const { db } = tx;
    const run = await requireRun(tx, id);
    if (run.state === "running") return getRun(tx, id);
    requireEditLocale(tx, run.locale);
    chooseEngine(tx, run.engine);
    await requireNoTwin(tx, run);
    await db
      .update(texts)
      .set({ outcome: null, problem: null })
      .where(and(eq(texts.runId, id), eq(texts.outcome, "failed")));
    if ((await db.$count(texts, and(eq(texts.runId, id), isNull(texts.outcome)))) === 0)
      throw new AlmanacError("conflict", say("There is nothing to translate."));
    await db
      .update(runs)
      .set({ ...running(tx), reviewId: null })
      .where(eq(runs.id, id));
    return getRun(tx, id);
  });
}
