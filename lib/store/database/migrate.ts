import { existsSync } from "node:fs";
import { sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode, rootCause } from "../../base/errors/error-code";
import { connectSession } from "./connect";
import type { Database } from "./database";
import { withNewEnumValues, withWholeEnums } from "./enum-values";
import { isUnreachable } from "./explain-error";
import {
  aheadOfCode,
  appliedMigrations,
  applyMigrations,
  type Migration,
  migrationsIn,
  type Progress,
  progressOf,
} from "./migration-history";

const OLDEST_POSTGRES = 15;

/** Host, port and name, and never the password. */
function placeOf(url: string): string {
  return /^[^/]*\/\/(?:.*@)?([^?]*)/.exec(url)?.[1] || "its default address";
}

function reasonOf(error: unknown): string {
  const cause = rootCause(error);
  return (cause instanceof Error && cause.message) || errorCode(error) || String(error);
}

export async function checkServer(db: Database, url: string): Promise<void> {
  const facts = db.execute<{ major: number; encoding: string; icu: boolean }>(sql`
    select current_setting('server_version_num')::integer / 10000 as major,
      current_setting('server_encoding') as encoding,
      exists (select from pg_collation where collname = 'und-x-icu') as icu`);
  const [server] = await facts.catch((error: unknown) => {
    throw new AlmanacError("unavailable", `Cannot reach the database at ${placeOf(url)}: ${reasonOf(error)}.`);
  });
  const refuse = (problem: string): never => {
    throw new AlmanacError("misconfigured", `The database at ${placeOf(url)} ${problem}.`);
  };
  if (!server || server.major < OLDEST_POSTGRES) refuse(`is Postgres ${server?.major}; Almanac needs 15 or later`);
  else if (server.encoding !== "UTF8") refuse(`has the encoding ${server.encoding}; Almanac needs UTF8`);
  else if (!server.icu) refuse("was built without ICU, which Almanac needs to sort text");
}

/** Older code would write rows that the newer tables do not expect. */
function refuseNewer(progress: Progress, url: string): void {
  const writtenAt = aheadOfCode(progress);
  if (!writtenAt) return;
  throw new AlmanacError(
    "misconfigured",
    `The database at ${placeOf(url)} is newer than this code: it has a migration of ${writtenAt} that is not in db/migrations. ` +
      `Run the code that has it, or go back with "almanac restore FILE --force" and a backup from before it.`,
  );
}

async function applyPending(session: Database, { applied, pending }: Progress, history?: string): Promise<void> {
  let current: Migration | undefined;
  await withNewEnumValues(session, pending, (tx) =>
    applyMigrations(tx, withWholeEnums(pending), history, (migration) => (current = migration)),
  ).catch((error: unknown) => {
    if (isUnreachable(error)) throw error;
    const later = applied.find(({ folderMillis }) => current && folderMillis > current.folderMillis);
    const place = current
      ? ` It is ${current.tag}.sql${later ? `, which was written before ${later.tag}.sql and comes after it here` : ""}.`
      : "";
    throw new AlmanacError("misconfigured", `A migration failed, and none was applied: ${reasonOf(error)}.${place}`);
  });
}

/** Applies every migration that the database lacks, in one transaction. Processes that start together take turns. */
export async function migrateDatabase(url: string, migrationsFolder: string, history?: string): Promise<void> {
  if (!existsSync(/* turbopackIgnore: true */ migrationsFolder))
    throw new AlmanacError(
      "misconfigured",
      `There are no migrations in ${migrationsFolder}. Run "npx almanac migrate".`,
    );
  const { db, close } = connectSession(url);
  try {
    await checkServer(db, url);
    await db.execute(sql`select pg_advisory_lock(hashtext('almanac:migrate'), 0)`);
    const progress = progressOf(await appliedMigrations(db, history), migrationsIn(migrationsFolder));
    refuseNewer(progress, url);
    if (progress.pending.length > 0) await applyPending(db, progress, history);
  } finally {
    await close();
  }
}
