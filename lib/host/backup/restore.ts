import { eq } from "drizzle-orm";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { haltRuns } from "../../features/machine-translation/runs/halt-runs";
import { skipDueWarnings } from "../../features/mail/starting-events";
import { ORIGINALS } from "../../features/media/record";
import { usersWithLockedApps } from "../../features/sign-in/app-keys";
import { lockedEndpoints } from "../../features/webhooks/secrets";
import { skipBacklog } from "../../features/webhooks/skip-backlog";
import { systemActor } from "../../model/access/context";
import { FIRST_START, milestones } from "../../schema/system-tables";
import { webhookEndpoints } from "../../schema/webhook-tables";
import { announceEverything } from "../../store/database/announce";
import type { Database } from "../../store/database/database";
import { withNewEnumValues, withWholeEnums } from "../../store/database/enum-values";
import { explainError } from "../../store/database/explain-error";
import { dropTimelines } from "../../store/database/live-schema";
import {
  aheadOfCode,
  appliedMigrations,
  applyMigrations,
  historyTableOf,
  type Migration,
  migrationsFolderOf,
  migrationsIn,
  type Progress,
  progressOf,
} from "../../store/database/migration-history";
import { noteRestore } from "../../store/database/unlogged-edits";
import { prepareSite } from "../runtime/prepare-site";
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
  /** The names of those whose secrets the site's own does not open. */
  lockedWebhooks: string[];
  /** The addresses of the users whose authenticator apps it does not open. */
  lockedApps: string[];
}

interface Restore extends Required<RestoreOptions> {
  site: Site;
  archive: Archive;
  known: Migration[];
  backup: Progress;
}

function progressOfBackup({ file, manifest }: Archive, known: readonly Migration[]): Progress {
  const progress = progressOf(manifest.migrations, known);
  const { foreign } = progress;
  if (!foreign) return progress;
  const writtenAt = known.every(({ folderMillis }) => folderMillis < foreign.writtenAt) && aheadOfCode(progress);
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
  await prepareSite(context);
  // Keeps the demo out, even of a site without content.
  await tx.insert(milestones).values({ name: FIRST_START, reachedAt: site.now() }).onConflictDoNothing();
  await skipBacklog(context);
  await skipDueWarnings(context);
  await haltRuns(tx, say("The site was restored from a backup. Resume this if it is still wanted."));
  if (disableWebhooks) await tx.update(webhookEndpoints).set({ enabled: false });
  await noteRestore(tx);
  await announceEverything(tx);
}

async function replaceSite(tx: Database, job: Restore): Promise<Restored> {
  const { archive, known, backup, force, onProgress } = job;
  const history = historyTableOf(job.site.config);
  await lockSite(tx);
  if (!force) await requireEmpty(tx);
  await dropTimelines(tx);
  const present = progressOf(await appliedMigrations(tx, history), known);
  const isAhead = present.foreign || present.applied.some((migration) => !backup.applied.includes(migration));
  const requireNothingLost = isAhead ? await dropStructure(tx) : undefined;
  const before = backup.applied.filter((migration) => isAhead || present.pending.includes(migration));
  const run = withWholeEnums([...before, ...backup.pending]);
  await applyMigrations(tx, run.slice(0, before.length), history);
  await loadTables(tx, archive, onProgress);
  await applyMigrations(tx, run.slice(before.length), history);
  await requireNothingLost?.();
  await settle(tx, job);
  const enabled = await tx.select().from(webhookEndpoints).where(eq(webhookEndpoints.enabled, true));
  const lockedWebhooks = (await lockedEndpoints({ ...job.site, db: tx })).map(({ name }) => name);
  const lockedApps = await usersWithLockedApps({ ...job.site, db: tx });
  return { lockedWebhooks, lockedApps, migrated: backup.pending.length, webhookUrls: enabled.map(({ url }) => url) };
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
  const known = migrationsIn(migrationsFolderOf(site.root, site.config));
  const job = { site, archive, known, backup: progressOfBackup(archive, known), force, disableWebhooks, onProgress };
  return inSession(site, async (db) => {
    if (!force) await requireEmpty(db);
    const added: string[] = [];
    try {
      await putUploads(job, added);
      const { pending } = progressOf(await appliedMigrations(db, historyTableOf(site.config)), known);
      return await withNewEnumValues(db, pending, (tx) => replaceSite(tx, job));
    } catch (error) {
      // A connection can be lost just after its commit, and the files are needed then.
      const mayHaveCommitted = !isAlmanacError(error) && explainError(error)?.code === "unavailable";
      if (!mayHaveCommitted) for (const key of added) await site.storage.delete(key).catch(() => {});
      throw error;
    }
  }).catch((error: unknown) => Promise.reject(explainFailure(error, "Nothing was restored")));
}
