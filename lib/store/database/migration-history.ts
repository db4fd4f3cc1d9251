import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { Database } from "./database";
import { dropTimelines, IS_MIGRATING } from "./live-schema";

/** As drizzle-kit's migrator records it. */
export interface AppliedMigration {
  hash: string;
  /** When it was written, in milliseconds. */
  writtenAt: number;
}

/** `tag` is its file's name. */
export type Migration = MigrationMeta & { tag: string };

export const HISTORY_TABLE = "drizzle.__drizzle_migrations";

/** An app's own Drizzle migrations use the usual table, and Drizzle would skip those that are older than Almanac's. */
export const historyTableOf = ({ folder }: { folder?: string }): string =>
  folder ? `${HISTORY_TABLE}_almanac` : HISTORY_TABLE;

export const migrationsFolderOf = (root: string, { folder = "" }: { folder?: string } = {}): string =>
  join(root, folder, "db", "migrations");

export function tagsIn(migrationsFolder: string): string[] {
  const journal = readFileSync(join(migrationsFolder, "meta", "_journal.json"), "utf8");
  return (JSON.parse(journal) as { entries: { tag: string }[] }).entries.map(({ tag }) => tag);
}

/** In the journal's order, which after a merge is not that of their times. */
export function migrationsIn(migrationsFolder: string): Migration[] {
  const [migrations, tags] = [readMigrationFiles({ migrationsFolder }), tagsIn(migrationsFolder)];
  return migrations.map((migration, index) => ({ ...migration, tag: tags[index] ?? "" }));
}

/** In the order in which they were applied. */
export async function appliedMigrations(db: Database, table = HISTORY_TABLE): Promise<AppliedMigration[]> {
  if ((await db.execute(sql`select where to_regclass(${table}) is not null`)).length === 0) return [];
  const rows = await db.execute<{ hash: string; at: string }>(
    sql`select hash, created_at as at from ${sql.raw(table)} order by id`,
  );
  return rows.map(({ hash, at }) => ({ hash, writtenAt: Number(at) }));
}

export interface Progress {
  applied: Migration[];
  pending: Migration[];
  /** The history's last migration, if the code lacks it. */
  foreign: AppliedMigration | undefined;
}

type Match = (entry: AppliedMigration, migration: Migration) => boolean;

const hasTime: Match = ({ writtenAt }, { folderMillis }) => writtenAt === folderMillis;
const hasHash: Match = (entry, { hash }) => entry.hash === hash;

/**
 * Which of the code's migrations a history has. The time identifies one whose line endings git has changed, and the
 * hash one that two projects began with. Each entry stands for one migration, since two can have the same text.
 */
export function progressOf(history: readonly AppliedMigration[], known: readonly Migration[]): Progress {
  const [unmatched, pending] = [new Set(history), new Set(known)];
  for (const tests of [[hasTime, hasHash], [hasTime], [hasHash]]) {
    for (const entry of unmatched) {
      const found = [...pending].find((migration) => tests.every((test) => test(entry, migration)));
      if (found && pending.delete(found)) unmatched.delete(entry);
    }
  }
  const last = history.at(-1);
  return {
    applied: known.filter((migration) => !pending.has(migration)),
    pending: [...pending],
    foreign: last && unmatched.has(last) ? last : undefined,
  };
}

/** When the history's last migration was written, if the code lacks it and has nothing that could follow it. */
export function aheadOfCode({ foreign, pending }: Progress): string | undefined {
  const isAhead = foreign && pending.every(({ folderMillis }) => folderMillis < foreign.writtenAt);
  return isAhead ? new Date(foreign.writtenAt).toISOString() : undefined;
}

/**
 * What a timeline or its triggers would stand in the way of, or would not notice. Through any other migration they stay,
 * so that servers of the release before go on reading.
 */
const NEEDS_NO_TIMELINES =
  /\bdrop\s+(type|domain|collation|function|extension|table|column\s+"?own_)|\brename\b|\b(set\s+data\s+type|using\s+(?!btree|gin|gist|hash|brin))/i;

/** drizzle-kit's migrator cannot join a transaction, and skips whatever is older than the last one that it applied. */
export async function applyMigrations(
  tx: Database,
  migrations: readonly Migration[],
  table = HISTORY_TABLE,
  onEach: (migration: Migration) => void = () => {},
): Promise<void> {
  const history = sql.raw(table);
  await tx.execute(sql`create schema if not exists drizzle`);
  await tx.execute(
    sql`create table if not exists ${history} (id serial primary key, hash text not null, created_at bigint)`,
  );
  if (migrations.some(({ sql: statements }) => statements.some((text) => NEEDS_NO_TIMELINES.test(text))))
    await dropTimelines(tx);
  await tx.execute(sql`select set_config(${IS_MIGRATING}, 'on', true)`);
  for (const migration of migrations) {
    onEach(migration);
    const { sql: statements, hash, folderMillis } = migration;
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(sql`insert into ${history} (hash, created_at) values (${hash}, ${folderMillis})`);
  }
  await tx.execute(sql`select set_config(${IS_MIGRATING}, '', true)`);
}
