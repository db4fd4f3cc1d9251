// A batch is written as a whole. When that fails, these find the rows at fault and write the others.
import { sql } from "drizzle-orm";
import { type AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { inTransaction } from "../../content/writes/with-record";
import type { Context } from "../../model/types";
import { explainError } from "../../store/database/explain-error";
import { addProblem, type Entry } from "./entries";
import type { Job } from "./job";

export const isSound = ({ problems }: Entry): boolean => problems.length === 0;

/** Takes back a batch in which an entry has turned out to be bad. */
export class BadEntries extends Error {}

function blame(job: Job, entry: Entry, { message, issues }: AlmanacError): void {
  if (issues.length === 0) addProblem(job, entry, undefined, message);
  for (const issue of issues) addProblem(job, entry, issue.field, issue.message);
}

/** Runs the checks of one entry, and makes a refusal its problem. */
export function checking(job: Job, entry: Entry, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!isAlmanacError(error)) throw error;
    blame(job, entry, error);
  }
}

/** Runs a step whose issues count through `owners`, and gives each issue to its entry. */
export async function blaming<Done>(job: Job, owners: readonly Entry[], step: Promise<Done>): Promise<Done> {
  try {
    return await step;
  } catch (error) {
    const issues = isAlmanacError(error) ? error.said.issues : [];
    if (issues.length === 0 || issues.some(({ index = -1 }) => !owners[index])) throw error;
    for (const { index = -1, field, message } of issues) addProblem(job, owners[index] as Entry, field, message);
    throw new BadEntries();
  }
}

/** The driver never releases its savepoints, and some thousands of them would fill Postgres's lock table. */
async function inSavepoint<Done>(tx: Context, write: (tx: Context) => Promise<Done>): Promise<Done> {
  await tx.db.execute(sql`savepoint import_batch`);
  try {
    return await inTransaction(tx, write);
  } finally {
    await tx.db.execute(sql`release savepoint import_batch`);
  }
}

/** A failure that names no row, as a constraint's or a hook's, is narrowed down by halves. */
export async function writeSound<Done>(
  tx: Context,
  job: Job,
  given: readonly Entry[],
  write: (tx: Context, entries: readonly Entry[]) => Promise<Done>,
): Promise<Done[]> {
  const entries = given.filter(isSound);
  const [first] = entries;
  if (!first) return [];
  try {
    return [await inSavepoint(tx, (inner) => write(inner, entries))];
  } catch (error) {
    if (error instanceof BadEntries) return writeSound(tx, job, entries, write);
    const failure = explainError(error);
    if (!failure || !["invalid", "conflict", "not-found"].includes(failure.code)) throw error;
    if (entries.length === 1) {
      if (isSound(first)) blame(job, first, failure);
      return [];
    }
    const half = entries.length >> 1;
    const before = await writeSound(tx, job, entries.slice(0, half), write);
    return [...before, ...(await writeSound(tx, job, entries.slice(half), write))];
  }
}
