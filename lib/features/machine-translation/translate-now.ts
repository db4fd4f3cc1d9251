import type { Said } from "../../base/errors/say";
import type { Context } from "../../model/types";
import type { Asking } from "./ask-engine";
import type { Plan } from "./plan-translation";
import { MAX_FAILURES_IN_A_ROW, stepsOf, tooManyFailures, translateStep } from "./translate-step";
import type { Result } from "./work/work";

const PATIENCE_SECONDS = 300;

export interface Translating extends Pick<Asking, "engine" | "signal" | "onWait"> {
  /** Hears of each step's results, once they are stored. */
  onStep?: (results: readonly Result[]) => void;
}

/** Carries out a plan in this process. `stop` says why it ended early; to plan again goes on from there. */
export async function translateNow(
  context: Context,
  { locale, texts }: Plan,
  { onStep, ...given }: Translating,
): Promise<{ results: Result[]; stop?: Said }> {
  const asking = { ...given, locale, patienceSeconds: PATIENCE_SECONDS };
  const results: Result[] = [];
  for (const step of stepsOf(texts, given.engine)) {
    const failures = results.slice(-MAX_FAILURES_IN_A_ROW).filter(({ outcome }) => outcome === "failed");
    if (failures.length === MAX_FAILURES_IN_A_ROW) return { results, stop: tooManyFailures() };
    const own: Result[] = [];
    const places = step.map(({ place }) => place);
    const stop = await translateStep(context, asking, places, async (_tx, settled) => void own.push(...settled));
    results.push(...own);
    onStep?.(own);
    if (stop) return { results, stop: stop.said };
  }
  return { results };
}
