import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { median, number, timed } from "../../bench/timing";
import { Shutdown } from "../../lib/host/runtime/shutdown";

export type Scenario = (trial: Trial) => Promise<void>;

const PATIENCE_MS = 90_000;

/** One run of a scenario: its scratch folder, what it has started, and what it has found. */
export class Trial {
  readonly shutdown = new Shutdown();
  readonly violations = new Map<string, number>();
  serverLog = "";
  private readonly results = new Map<string, number | string | number[]>();

  constructor(
    readonly folder: string,
    readonly rounds: number,
    private readonly seed: number,
  ) {}

  /** For scenarios whose rounds are long and differ little. */
  get fewRounds(): number {
    return Math.ceil(this.rounds / 8);
  }

  /** A whole number under `limit`. It follows from the seed and the occasion, in whatever order tasks come to ask. */
  choose(occasion: string, limit: number): number {
    return createHash("sha256").update(`${this.seed} ${occasion}`).digest().readUInt32BE() % limit;
  }

  check(holds: boolean, violation: string): void {
    if (!holds) this.violations.set(violation, (this.violations.get(violation) ?? 0) + 1);
  }

  count(figure: string, more = 1): void {
    this.results.set(figure, Number(this.results.get(figure) ?? 0) + more);
  }

  note(figure: string, text: string): void {
    this.results.set(figure, text);
  }

  sample(figure: string, ms: number): void {
    const earlier = this.results.get(figure);
    if (Array.isArray(earlier)) earlier.push(ms);
    else this.results.set(figure, [ms]);
  }

  async time(figure: string, work: () => Promise<unknown>): Promise<void> {
    this.sample(figure, await timed(work));
  }

  figures(): string[][] {
    const seconds = (ms: number): string => `${number(Math.round(ms / 10) / 100)} s`;
    const shown = (result: number | string | number[]): string =>
      Array.isArray(result)
        ? `median ${seconds(median(result))}, at most ${seconds(result.reduce((a, b) => Math.max(a, b)))}`
        : result.toLocaleString("en-US");
    const violations = [...this.violations.values()].reduce((sum, times) => sum + times, 0);
    return [...[...this.results].map(([figure, result]) => [figure, shown(result)]), ["Violations", shown(violations)]];
  }
}

export async function until(what: string, holds: () => Promise<boolean> | boolean, pauseMs = 50): Promise<void> {
  const end = performance.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (performance.now() > end) throw new Error(`Waited in vain until ${what}.`);
    await setTimeout(pauseMs);
  }
}
