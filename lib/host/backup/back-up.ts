import { Readable } from "node:stream";
import { getTableName, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { originalKey } from "../../features/media/record";
import { INDEX_TABLES } from "../../features/translation-index/state";
import { mails, passwordRequests } from "../../schema/mail-tables";
import { media } from "../../schema/media-tables";
import { openForms } from "../../schema/presence-tables";
import { livePreviews } from "../../schema/system-tables";
import type { Database } from "../../store/database/database";
import { appliedMigrations, historyTableOf } from "../../store/database/migration-history";
import { copyOut } from "./copy";
import { explainFailure } from "./explain-failure";
import { FORMAT, FORMAT_VERSION, type Manifest } from "./manifest";
import { inSession, type OnProgress, type Site } from "./session";
import {
  countRows,
  nameOf,
  othersTables,
  quotedList,
  siteSequences,
  siteTables,
  type SiteTable,
} from "./site-relations";
import { type AddEntry, writeArchive } from "./write-archive";

/** What somebody has typed and not saved is theirs alone. Open forms and waiting mail will have gone by a restore. */
const LEFT_EMPTY: string[] = [livePreviews, openForms, mails, passwordRequests, ...INDEX_TABLES].map((table) =>
  getTableName(table),
);

interface Backup {
  tx: Database;
  site: Site;
  add: AddEntry;
  onProgress: OnProgress;
  warnings: string[];
}

async function addTables({ tx, add, onProgress }: Backup, tables: readonly SiteTable[]): Promise<Manifest["tables"]> {
  const added: Manifest["tables"] = [];
  for (const table of tables) {
    // The number tells apart names that differ only in what a file name cannot hold.
    const entry = `tables/${added.length + 1}-${nameOf(table).replace(/[^\w.-]/g, "_")}.tsv`;
    const isLeftEmpty = LEFT_EMPTY.includes(table.name);
    const written = await add(entry, isLeftEmpty ? Readable.from([]) : copyOut(tx, table));
    added.push({ ...table, ...written, rows: isLeftEmpty ? 0 : await countRows(tx, table) });
    onProgress("Tables", added.length, tables.length);
  }
  return added;
}

/** Sequences stand outside of snapshots. One that has moved on since only leaves a gap. */
async function readSequences(tx: Database): Promise<Manifest["sequences"]> {
  const read: Manifest["sequences"] = [];
  for (const { schema, name } of await siteSequences(tx)) {
    const states = await tx.execute<{ value: string; isCalled: boolean }>(
      sql`select last_value::text as value, is_called as "isCalled" from ${quotedList([{ schema, name }])}`,
    );
    read.push(...states.map((state) => ({ schema, name, ...state })));
  }
  return read;
}

async function addUploads({ tx, site, add, onProgress, warnings }: Backup): Promise<Manifest["uploads"]> {
  const records = await tx.select({ id: media.id, key: media.key, name: media.name }).from(media).orderBy(media.id);
  const added: Manifest["uploads"] = [];
  for (const [index, record] of records.entries()) {
    const stored = await site.storage.get(originalKey(record));
    const body = stored?.body as AsyncIterable<Uint8Array> | undefined;
    // Most uploads are compressed already.
    if (body) added.push(await add(originalKey(record), body, { compress: false }));
    else warnings.push(`The upload ${record.id}, "${record.name}", is missing from storage, and so from the backup.`);
    onProgress("Uploads", index + 1, records.length);
  }
  return added;
}

async function addSnapshot(backup: Backup, expected: readonly SiteTable[]): Promise<Manifest> {
  const { tx, site, warnings } = backup;
  // TRUNCATE and some migrations empty a table even for an earlier snapshot. The locks come before the first query, which takes it.
  if (expected.length > 0) await tx.execute(sql`lock table ${quotedList(expected)} in access share mode`);
  const createdAt = site.now().toISOString();
  const [migrations, tables] = [await appliedMigrations(tx, historyTableOf(site.config)), await siteTables(tx)];
  if (migrations.length === 0) throw new AlmanacError("not-found", "The database has no site in it to back up.");
  if (JSON.stringify(tables) !== JSON.stringify(expected))
    throw new AlmanacError("conflict", "The tables were being migrated as the backup began. Run it again.");
  const others = (await othersTables(tx)).map(nameOf);
  if (others.length > 0) warnings.push(`These tables belong to other roles, and are left out: ${others.join(", ")}.`);
  const hasLibrary = tables.some(({ name }) => name === getTableName(media));
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    createdAt,
    migrations,
    tables: await addTables(backup, tables),
    sequences: await readSequences(tx),
    uploads: hasLibrary ? await addUploads(backup) : [],
  };
}

/** Writes the site as it is at one instant. It migrates nothing, and holds up neither readers nor writers. */
export async function backUp(
  site: Site,
  file: string,
  { onProgress = () => {} }: { onProgress?: OnProgress } = {},
): Promise<{ manifest: Manifest; warnings: string[] }> {
  const warnings: string[] = [];
  const manifest = await writeArchive(file, (add) =>
    inSession(site, async (db) => {
      const expected = await siteTables(db);
      return db.transaction((tx) => addSnapshot({ tx, site, add, onProgress, warnings }, expected), {
        isolationLevel: "repeatable read",
        accessMode: "read only",
      });
    }),
  ).catch((error: unknown) => Promise.reject(explainFailure(error, "No backup was written")));
  return { manifest, warnings };
}
