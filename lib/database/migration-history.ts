import { join } from "node:path";
import { sql } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { Database } from "./connect";

/** As drizzle-kit's migrator records it. */
export interface AppliedMigration {
  hash: string;
  /** When it was written, in milliseconds. */
  writtenAt: number;
}

export const HISTORY_TABLE = "drizzle.__drizzle_migrations";

export const migrationsFolderOf = (root: string): string => join(root, "db", "migrations");

export const migrationsIn = (migrationsFolder: string): MigrationMeta[] => readMigrationFiles({ migrationsFolder });

/** The oldest comes first. */
export async function appliedMigrations(db: Database): Promise<AppliedMigration[]> {
  if ((await db.execute(sql`select where to_regclass(${HISTORY_TABLE}) is not null`)).length === 0) return [];
  const rows = await db.execute<{ hash: string; at: string }>(
    sql`select hash, created_at as at from ${sql.raw(HISTORY_TABLE)} order by created_at`,
  );
  return rows.map(({ hash, at }) => ({ hash, writtenAt: Number(at) }));
}

/**
 * How many of the code's migrations a history has reached, or `undefined` if it ends in one that the code lacks. The
 * time identifies a migration whose line endings git has changed, and the hash one that two projects began with.
 */
export function levelOf(history: readonly AppliedMigration[], known: readonly MigrationMeta[]): number | undefined {
  const last = history.at(-1);
  if (!last) return 0;
  const byTime = known.findIndex(({ folderMillis }) => folderMillis === last.writtenAt);
  const index = byTime >= 0 ? byTime : known.findIndex(({ hash }) => hash === last.hash);
  return index >= 0 ? index + 1 : undefined;
}

/** When the history's last migration was written, if that is after all of the code's. */
export function aheadOfCode(history: readonly AppliedMigration[], known: readonly MigrationMeta[]): string | undefined {
  const last = history.at(-1);
  if (!last || levelOf(history, known) !== undefined) return undefined;
  const isAhead = known.every(({ folderMillis }) => folderMillis < last.writtenAt);
  return isAhead ? new Date(last.writtenAt).toISOString() : undefined;
}

/** What drizzle-kit's migrator does, which can neither stop at a level nor join a transaction. */
export async function applyMigrations(tx: Database, migrations: readonly MigrationMeta[]): Promise<void> {
  const history = sql.raw(HISTORY_TABLE);
  await tx.execute(sql`create schema if not exists drizzle`);
  await tx.execute(
    sql`create table if not exists ${history} (id serial primary key, hash text not null, created_at bigint)`,
  );
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(sql`insert into ${history} (hash, created_at) values (${hash}, ${folderMillis})`);
  }
}
