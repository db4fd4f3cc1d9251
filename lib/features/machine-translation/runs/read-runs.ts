import { and, count, desc, eq, type SQL } from "drizzle-orm";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { say, sayAgain } from "../../../base/errors/say";
import { can } from "../../../model/access/context";
import { wordingOf } from "../../../model/access/wording";
import type { Context } from "../../../model/types";
import {
  type TextPlace,
  translationRuns as runs,
  translationRunTexts as texts,
} from "../../../schema/translation-run-tables";
import { anyOf } from "../../../store/database/any-of";
import { errorRephraser } from "../../messages/admin-words";
import { siteMessages } from "../../messages/site-messages";
import type { Outcome } from "../work/work";

export type Run = typeof runs.$inferSelect;

export interface RunView extends Pick<
  Run,
  "id" | "locale" | "scope" | "subject" | "actorName" | "state" | "problem" | "reviewId" | "createdAt"
> {
  counts: Record<Outcome | "waiting", number>;
}

export interface LeftText {
  place: TextPlace;
  outcome: Outcome | null;
  problem: string | null;
}

const LISTED_RUNS = 30;
const LISTED_TEXTS = 200;

/** A run names records that not everyone may see, so it is its starter's, and an administrator's. */
const inReach = (context: Context): SQL | undefined =>
  can(context, "manage-users") ? undefined : eq(runs.actorId, context.actor.id);

const noSuchRun = (): AlmanacError => new AlmanacError("not-found", say("There is no such translation run."));

/** Inside a transaction, the run is locked. */
export async function requireRun(context: Context, id: number): Promise<Run> {
  const [run] = await context.db
    .select()
    .from(runs)
    .where(and(eq(runs.id, id), inReach(context)))
    .for("no key update");
  if (!run) throw noSuchRun();
  return run;
}

/** Problems are stored in English. */
async function rewording(context: Context): Promise<(problem: string | null) => string | null> {
  const rephrase = errorRephraser((await siteMessages(context)).store, wordingOf(context).language);
  return (problem) => problem && sayAgain(problem, rephrase);
}

/** The newest first. */
export async function listRuns(context: Context, where?: SQL): Promise<RunView[]> {
  const { db } = context;
  const { id, locale, scope, subject, actorName, state, problem, reviewId, createdAt } = runs;
  const found = await db
    .select({ id, locale, scope, subject, actorName, state, problem, reviewId, createdAt })
    .from(runs)
    .where(and(inReach(context), where))
    .orderBy(desc(id))
    .limit(LISTED_RUNS);
  const tallies = await db
    .select({ runId: texts.runId, outcome: texts.outcome, count: count() })
    .from(texts)
    .where(
      anyOf(
        texts.runId,
        found.map((run) => run.id),
      ),
    )
    .groupBy(texts.runId, texts.outcome);
  const reword = await rewording(context);
  return found.map((run) => {
    const own = tallies
      .filter(({ runId }) => runId === run.id)
      .map((one) => [one.outcome ?? "waiting", one.count] as const);
    const counts = { engine: 0, memory: 0, kept: 0, changed: 0, failed: 0, waiting: 0, ...Object.fromEntries(own) };
    return { ...run, problem: reword(run.problem), counts };
  });
}

export async function getRun(context: Context, id: number): Promise<RunView> {
  const [run] = await listRuns(context, eq(runs.id, id));
  if (!run) throw noSuchRun();
  return run;
}

/** The first of the texts that a run has left to people, the failures foremost. */
export async function leftTexts(context: Context, id: number): Promise<LeftText[]> {
  await requireRun(context, id);
  const found = await context.db
    .select({ place: texts.place, outcome: texts.outcome, problem: texts.problem })
    .from(texts)
    .where(and(eq(texts.runId, id), anyOf(texts.outcome, ["failed", "changed", "kept"])))
    .orderBy(desc(eq(texts.outcome, "failed")), texts.position)
    .limit(LISTED_TEXTS);
  const reword = await rewording(context);
  return found.map((text) => ({ ...text, problem: reword(text.problem) }));
}
