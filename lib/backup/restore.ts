import { eq } from "drizzle-orm";
import type { MigrationMeta } from "drizzle-orm/migrator";
import { systemActor } from "../access/context";
import { prepareChangeTriggers } from "../database/change-triggers";
import type { Database } from "../database/connect";
import { explainError } from "../database/explain-error";
import { noteRestore } from "../database/last-restore";
import { lockForTransaction } from "../database/locks";
import {
  aheadOfCode,
  appliedMigrations,
  applyMigrations,
  levelOf,
  migrationsFolderOf,
  migrationsIn,
} from "../database/migration-history";
import { AlmanacError, isAlmanacError } from "../errors/almanac-error";
import { errorCode } from "../errors/error-code";
import { announceEverything } from "../history/announce";
import { prepareForLocales } from "../localization/prepare-database";
import { ORIGINALS } from "../media/record";
import { FIRST_START, milestones } from "../schema/system-tables";
import { webhookEndpoints } from "../schema/webhook-tables";
import { skipBacklog } from "../webhooks/skip-backlog";
import { dropStructure } from "./drop-structure";
import { explainFailure } from "./explain-failure";
import { loadTables } from "./load-tables";
import { lockSite } from "./lock-site";
import type { Archive } from "./read-archive";
import { requireEmpty } from "./require-empty";
import { inSession, type OnProgress, type Site } from "./session";

export interface RestoreOptions {
  /** Replaces the content that the database has. */
  force?: boolean;
  disableWebhooks?: boolean;
  onProgress?: OnProgress;
}

export interface Restored {
  /** How many migrations the backup was behind the code. */
  migrated: number;
  /** The addresses that the site will now send to. */
  webhookUrls: string[];
}

interface Restore extends Required<RestoreOptions> {
  site: Site;
  archive: Archive;
  known: MigrationMeta[];
  level: number;
}

const NEW_ENUM_VALUE = "55P04";

function levelOfBackup({ file, manifest }: Archive, known: readonly MigrationMeta[]): number {
  const level = levelOf(manifest.migrations, known);
  if (level !== undefined) return level;
  const writtenAt = aheadOfCode(manifest.migrations, known);
  throw new AlmanacError(
    "invalid",
    writtenAt
      ? `${file} was made by newer code, or by another project: it has a migration of ${writtenAt} that is not in db/migrations. Restore it with the code that made it.`
      : `${file} was made by another project: its last migration is not in db/migrations. Restore it with the code that made it.`,
  );
}

/** Leaves the site so that a running server, or the next start, simply goes on from the restored state. */
async function settle(tx: Database, { site, disableWebhooks }: Restore): Promise<void> {
  const context = { ...site, db: tx, actor: systemActor("Restore") };
  await prepareForLocales(context);
  await prepareChangeTriggers(context);
  // Keeps the demo out, even of a site without content.
  await tx.insert(milestones).values({ name: FIRST_START, reachedAt: site.now() }).onConflictDoNothing();
  await skipBacklog(context);
  if (disableWebhooks) await tx.update(webhookEndpoints).set({ enabled: false });
  await noteRestore(tx);
  await announceEverything(tx);
}

async function replaceSite(tx: Database, job: Restore): Promise<Restored> {
  const { archive, known, level, force, onProgress } = job;
  await lockSite(tx);
  if (!force) await requireEmpty(tx);
  const present = levelOf(await appliedMigrations(tx), known) ?? Infinity;
  const requireNothingLost = present > level ? await dropStructure(tx) : undefined;
  await applyMigrations(tx, known.slice(present > level ? 0 : present, level));
  await loadTables(tx, archive, onProgress);
  await applyMigrations(tx, known.slice(level));
  await requireNothingLost?.();
  await settle(tx, job);
  const enabled = await tx.select().from(webhookEndpoints).where(eq(webhookEndpoints.enabled, true));
  return { migrated: known.length - level, webhookUrls: enabled.map(({ url }) => url) };
}

/** A transaction cannot use a value that it has added to an enum. Only then are the migrations committed first. */
async function replaceDatabase(db: Database, job: Restore): Promise<Restored> {
  try {
    return await db.transaction((tx) => replaceSite(tx, job));
  } catch (error) {
    if (errorCode(error) !== NEW_ENUM_VALUE) throw error;
  }
  await db.transaction(async (tx) => {
    await lockForTransaction(tx, "migrate");
    const present = levelOf(await appliedMigrations(tx), job.known) ?? Infinity;
    if (present >= job.level)
      throw new AlmanacError(
        "conflict",
        "Nothing was restored: this Postgres cannot make an enum anew and fill it in one transaction. Restore into an empty database.",
      );
    await applyMigrations(tx, job.known.slice(present, job.level));
  });
  return db.transaction((tx) => replaceSite(tx, job));
}

/** A key always stands for the same bytes, so these change nothing for the site that is there. Notes the new ones. */
async function putUploads({ site: { storage }, archive, onProgress }: Restore, added: string[]): Promise<void> {
  const present = new Set<string>();
  for await (const { key } of storage.list(ORIGINALS)) present.add(key);
  const { uploads } = archive.manifest;
  for (const [index, upload] of uploads.entries()) {
    await storage.put(upload.entry, archive.read(upload));
    if (!present.has(upload.entry)) added.push(upload.entry);
    onProgress("Uploads", index + 1, uploads.length);
  }
}

/** Makes the site what the backup holds, at the code's last migration. The database changes all at once or not at all. */
export async function restore(
  site: Site,
  archive: Archive,
  { force = false, disableWebhooks = false, onProgress = () => {} }: RestoreOptions = {},
): Promise<Restored> {
  const known = migrationsIn(migrationsFolderOf(site.root));
  const job = { site, archive, known, level: levelOfBackup(archive, known), force, disableWebhooks, onProgress };
  return inSession(site, async (db) => {
    if (!force) await requireEmpty(db);
    const added: string[] = [];
    try {
      await putUploads(job, added);
      return await replaceDatabase(db, job);
    } catch (error) {
      // A connection can be lost just after its commit, and the files are needed then.
      const mayHaveCommitted = !isAlmanacError(error) && explainError(error)?.code === "unavailable";
      if (!mayHaveCommitted) for (const key of added) await site.storage.delete(key).catch(() => {});
      throw error;
    }
  }).catch((error: unknown) => Promise.reject(explainFailure(error, "Nothing was restored")));
}
