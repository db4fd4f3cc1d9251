import { and, eq, isNotNull } from "drizzle-orm";
import { log } from "../../base/logging/log";
import { recordRevisions } from "../../content/history/record-revisions";
import { forgetUnusedPairs } from "../../content/translation/pairs";
import { withAllContent } from "../../content/writes/with-record";
import { can, requireRight } from "../../model/access/context";
import { canEditLocale, requireEditStoredLocale } from "../../model/access/locale-rights";
import type { Context, Resource } from "../../model/types";
import { reviewItems } from "../../schema/review-tables";
import { pickValues, type Row } from "../../schema/row";
import { drafts, revisions } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { purgeThreads } from "../comments/write-comments";
import { forgetRecords } from "../translation-index/index-records";
import { type DeletionAddress, rowsOfDeletion } from "./deletions";

/** The rows go with their history, drafts, comments and part in reviews. The log keeps that they were purged, and their titles. */
async function purgeRows(tx: Context, resource: Resource, rows: readonly Row[]): Promise<void> {
  if (rows.length === 0) return;
  requireRight(tx, "purge", resource);
  for (const { locale } of rows) requireEditStoredLocale(tx, locale);
  const { table, tableName, titleField } = resource;
  const rowIds = rows.map(({ rowId }) => rowId);
  for (const kept of [revisions, drafts, reviewItems]) {
    const ofRows = and(
      anyOf(
        kept.recordId,
        rows.map(({ id }) => id),
      ),
      anyOf(kept.rowId, rowIds),
    );
    await tx.db.delete(kept).where(and(eq(kept.tableName, tableName), ofRows));
  }
  await tx.db.delete(table).where(anyOf(systemColumns(table).rowId, rowIds));
  await purgeThreads(tx, resource, rowIds);
  await forgetUnusedPairs(
    tx,
    resource,
    rows.map(({ id }) => id),
  );
  await forgetRecords(
    tx,
    tableName,
    rows.map(({ id }) => id),
  );
  const traces = rows.map(
    (row) => pickValues(row, ["id", "rowId", "revision", "version", "locale", titleField]) as Row,
  );
  await recordRevisions(tx, tableName, "purge", traces);
}

async function purging(context: Context, purge: (tx: Context) => Promise<void>): Promise<void> {
  await withAllContent(context, purge);
  for (const { afterPurge } of context.config.allPlugins)
    await afterPurge?.(context).catch((err: unknown) => log.error({ err }, "A plugin failed after a purge."));
}

export function purgeDeletion(context: Context, resource: Resource, address: DeletionAddress): Promise<void> {
  return purging(context, async (tx) => {
    requireRight(tx, "purge", resource);
    await purgeRows(tx, resource, await rowsOfDeletion(tx, resource, address));
  });
}

/** Purges what was deleted up to an instant: what the caller has seen, and nothing that has come since. */
export function emptyTrash(context: Context, { upTo }: { upTo: Date }): Promise<void> {
  return purging(context, async (tx) => {
    requireRight(tx, "purge");
    for (const resource of tx.config.resources.filter((other) => !other.source && can(tx, "purge", other))) {
      const rows = (await tx.db
        .select()
        .from(resource.table)
        .where(isNotNull(systemColumns(resource.table).deletedAt))) as Row[];
      await purgeRows(
        tx,
        resource,
        rows.filter(({ deletedAt, locale }) => deletedAt && deletedAt <= upTo && canEditLocale(tx, locale)),
      );
    }
  });
}
