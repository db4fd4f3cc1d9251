import { randomUUID } from "node:crypto";
import { and, desc, eq, isNull, lt, ne, type SQL, sql } from "drizzle-orm";
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { forbidden, systemActor } from "../../../model/access/context";
import type { Context, Engine } from "../../../model/types";
import { translationRuns as runs, translationRunTexts as texts } from "../../../schema/translation-run-tables";
import { OUT_OF_TIME } from "../../queue/duty";
import { activeUser } from "../../users/active-user";
import { pauseSeconds } from "../ask-engine";
import { chooseEngine } from "../engines/choose-engine";
import { keepingMessages, MAX_FAILURES_IN_A_ROW, stepsOf, tooManyFailures, translateStep } from "../translate-step";
import { keyOf, refusalOf, type Settle } from "../work/work";
import type { Run } from "./read-runs";
import { reviewRun } from "./review-run";

/** A step renews its hold while it works, so the run of a server that is killed is free again after this long. */
const HOLD_MS = 15_000;
const RENEW_MS = 3000;
/** With a pause that doubles from two seconds, this waits out about eight minutes of trouble. */
const MAX_ATTEMPTS = 9;
/** A step that runs out of time has been paid for, and so counts as this many. */
const OUT_OF_TIME_ATTEMPTS = 3;
const FIRST_PAUSE_SECONDS = 2;
const MAX_PAUSE_SECONDS = 86_400;
/** For a step of several requests, whose first answers would be lost by giving up. */
const PATIENCE_SECONDS = 120;
const LOOK_AHEAD = 500;

const OVERTAKEN = new Error("The run has been cancelled, or another step has it.");

const after = ({ now }: Engine, ms: number): Date => new Date(now().getTime() + ms);

const isHeld = ({ id, jobId }: Pick<Run, "id" | "jobId">): SQL | undefined =>
  and(eq(runs.id, id), eq(runs.jobId, jobId), eq(runs.state, "running"));

async function requireHeld({ db }: Context, run: Run): Promise<void> {
  const held = await db.select({ id: runs.id }).from(runs).where(isHeld(run)).for("share");
  if (held.length === 0) throw OVERTAKEN;
}

async function asStarter(engine: Engine, { actorId, actorName: name }: Run): Promise<Context> {
  const actor = actorId === "system" ? systemActor(name) : await activeUser(engine.db, actorId.replace(/^user:/, ""));
  if (!actor) throw forbidden(say("{name}, who started this, can no longer sign in.", { name }));
  return keepingMessages({ ...engine, actor });
}

async function hasOnlyFailedLately({ db }: Engine, run: Run, before: number): Promise<boolean> {
  const last = await db
    .select({ outcome: texts.outcome })
    .from(texts)
    .where(and(eq(texts.runId, run.id), lt(texts.position, before), ne(texts.outcome, "changed")))
    .orderBy(desc(texts.position))
    .limit(MAX_FAILURES_IN_A_ROW);
  return last.filter(({ outcome }) => outcome === "failed").length === MAX_FAILURES_IN_A_ROW;
}

async function finish(context: Context, run: Run): Promise<Partial<Run>> {
  const problem = run.wantsReview ? await refusalOf(reviewRun(context, run.id)) : undefined;
  return { state: "done", problem: problem ? String(problem) : null };
}

/** Gives what becomes of the run. */
async function advance(site: Engine, run: Run, signal: AbortSignal): Promise<Partial<Run>> {
  const { locale, attempts, problem } = run;
  if (attempts > MAX_ATTEMPTS) return { state: "halted", problem: problem ?? say("This was cut off again and again.") };
  const [context, engine] = [await asStarter(site, run), chooseEngine(site, run.engine)];
  const waiting = await site.db
    .select()
    .from(texts)
    .where(and(eq(texts.runId, run.id), isNull(texts.outcome)))
    .orderBy(texts.position)
    .limit(LOOK_AHEAD);
  const [step] = stepsOf(waiting, engine);
  if (!step?.[0]) return finish(context, run);
  if (await hasOnlyFailedLately(site, run, step[0].position)) return { state: "halted", problem: tooManyFailures() };

  const positions = new Map(step.map(({ place, position }) => [keyOf(place), position]));
  let settled = 0;
  const settle: Settle = async (tx, results) => {
    await requireHeld(tx, run);
    for (const result of results)
      await tx.db
        .update(texts)
        .set({ outcome: result.outcome, problem: result.problem?.toString() })
        .where(and(eq(texts.runId, run.id), eq(texts.position, positions.get(keyOf(result.place)) ?? -1)));
    settled += results.length;
  };
  const isLong = step.reduce((sum, { characters }) => sum + characters, 0) > engine.limits.characters;
  const asking = { engine, locale, signal, patienceSeconds: isLong ? PATIENCE_SECONDS : 0 };
  const stop = await translateStep(
    context,
    asking,
    step.map(({ place }) => place),
    settle,
  );
  if (!stop) return { attempts: 0, problem: null };
  const failed = settled > 0 ? 1 : attempts;
  const pause = pauseSeconds(stop, failed, FIRST_PAUSE_SECONDS);
  return stop.fault === "busy" && failed < MAX_ATTEMPTS && pause <= MAX_PAUSE_SECONDS
    ? { attempts: failed, problem: stop.message, dueAt: after(site, pause * 1000) }
    : { state: "halted", problem: stop.message };
}

function afterOutOfTime(run: Run): Partial<Run> {
  const attempts = run.attempts - 1 + OUT_OF_TIME_ATTEMPTS;
  if (attempts < MAX_ATTEMPTS) return { attempts };
  const problem = say(
    "The engine takes longer than this host allows. Use a faster engine, or the command almanac translate.",
  );
  return { state: "halted", problem };
}

/** Translates a run's next few texts. Each is stored together with its outcome, so a crash loses at most one answer. */
export async function takeStep(
  engine: Engine,
  job: { runId: number; jobId: string },
  signal: AbortSignal,
): Promise<void> {
  const { db } = engine;
  const [run] = await db
    .update(runs)
    .set({ jobId: randomUUID(), dueAt: after(engine, HOLD_MS), attempts: sql`${runs.attempts} + 1` })
    .where(isHeld({ id: job.runId, jobId: job.jobId }))
    .returning();
  if (!run) return;

  const lost = new AbortController();
  const renewing = setInterval(() => {
    const renewal = db
      .update(runs)
      .set({ dueAt: after(engine, HOLD_MS) })
      .where(isHeld(run))
      .returning({ id: runs.id });
    // While the database is away, the step cannot store anything either.
    renewal.then(
      (held) => held.length === 0 && lost.abort(),
      () => {},
    );
  }, RENEW_MS);
  const next = await advance(engine, run, AbortSignal.any([signal, lost.signal]))
    .catch((error: unknown): Partial<Run> => {
      if (signal.reason === OUT_OF_TIME) return afterOutOfTime(run);
      if (error === OVERTAKEN || signal.aborted || lost.signal.aborted) return { attempts: run.attempts - 1 };
      if (!isAlmanacError(error)) throw error;
      return { state: "halted", problem: error.message };
    })
    .finally(() => clearInterval(renewing));
  await db
    .update(runs)
    .set({ jobId: randomUUID(), dueAt: engine.now(), ...next })
    .where(isHeld(run));
}
