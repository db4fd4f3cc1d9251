import type { Config, Engine } from "../../model/types";

/** Its id is a UUID. Give the same work a new one for each attempt, so that an overtaken job can tell that it is. */
export interface Job {
  jobId: string;
}

/** A job's signal has this reason when a single run's time is up. Unlike a shutdown, that may happen every time. */
export const OUT_OF_TIME = new DOMException("The time for this run of the queue is up.", "AbortError");

/** Decides how soon the worker looks again: at once, in a second, or in three. */
export type Outlook = "backlog" | "idle" | "unused";

/**
 * One kind of background work. What is to be done lies in the feature's own table, written in the transaction that
 * caused it. The queue only gives each job to one instance, and to another if that one dies.
 */
export interface Duty<Kind extends Job = Job> {
  /** Its queue. */
  name: string;
  /** What the log says when it fails. */
  failure: string;
  /** How many jobs one instance runs side by side. */
  atOnce: number;
  /** Its jobs are slow and are paid for, so a single run of the queue begins none in the second half of its time. */
  isCostly?: boolean;
  /** After this long, a job counts as lost and is given to another instance. */
  claimSeconds(config: Config): number;
  /** Runs in every round, so it must cost next to nothing while there is no work. */
  look(
    engine: Engine,
    round: { before: Outlook; report: (error: unknown) => void },
  ): Promise<{ outlook: Outlook; hasJobs: boolean }>;
  /** The jobs that are due, those under way included. */
  due(engine: Engine): Promise<Kind[]>;
  /** Leaves the job no longer due, unless `signal` has cut it short. */
  run(engine: Engine, job: Kind, signal: AbortSignal): Promise<void>;
  /** Runs every ten minutes while the duty is in use. */
  tidy?(engine: Engine): Promise<void>;
}
