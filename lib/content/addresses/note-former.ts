import { isHeld } from "../../model/publishing/held";
import { widestWindow } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import { type Row, sameValue } from "../../schema/row";
import { formerAddresses } from "../../schema/system-tables";
import { batches } from "../../store/database/batches";

/** After a write: keeps the address of each row that was open to visitors, if the write has changed it or closed the row. */
export async function noteFormerAddresses(
  tx: Context,
  resource: Resource,
  before: readonly Row[],
  after: readonly Row[],
): Promise<void> {
  const { slugField, parentField, sitePath, tableName } = resource;
  if (!slugField || !sitePath || tx.isRehearsal) return;
  const hasBeenOpen = (row: Row): boolean =>
    !row.deletedAt &&
    row.publishReady !== false &&
    !row.withheld &&
    !isHeld(row) &&
    widestWindow(row).start <= tx.now().getTime();
  const addressOf = (row: Row): { slug: string; parentId: number | null } => ({
    slug: String(row[slugField] ?? ""),
    parentId: parentField ? (row[parentField] as number | null) : null,
  });
  const written = new Map(after.map((row) => [row.rowId, row]));
  const left = before.filter((row) => {
    const next = written.get(row.rowId);
    return next && hasBeenOpen(row) && !(hasBeenOpen(next) && sameValue(addressOf(row), addressOf(next)));
  });
  const entries = left.map((row) => ({
    ...{ tableName, recordId: row.id, locale: row.locale, ...addressOf(row) },
    ...{ wasTimed: Boolean(row.scheduledEndAt), leftAt: tx.now() },
  }));
  for (const batch of batches(entries, 7)) await tx.db.insert(formerAddresses).values(batch);
}
