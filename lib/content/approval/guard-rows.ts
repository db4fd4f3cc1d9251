import { groupBy } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { wholeResource } from "../../model/access/seen";
import { changedFields } from "../../model/inheritance/ownership";
import { siteChanges } from "../../model/inheritance/site-changes";
import { isReleased } from "../../model/publishing/held";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { rawRowsOfRecords } from "../reads/record-rows";
import { describeRow, referenceTo } from "../reads/row-reference";
import { requireEmergency } from "./require-approval";

/**
 * The written rows that take an approval: those that bring new content into a released row, even one that nobody sees
 * at present, and those of records that some market gets otherwise, now or later.
 */
async function unapproved(
  tx: Context,
  resource: Resource,
  before: readonly Row[],
  written: readonly Row[],
): Promise<Row[]> {
  const earlier = new Map(before.map((row) => [row.rowId, row]));
  const wasReleased = ({ rowId }: Row): boolean => earlier.has(rowId) && isReleased(earlier.get(rowId) as Row);
  // Without readiness, a copy is held back by repeating what visitors get, and so is released from its beginning.
  const bringsContent = (row: Row): boolean =>
    isReleased(row) &&
    (wasReleased(row)
      ? changedFields(resource, earlier.get(row.rowId) as Row, row).length > 0
      : resource.traits.visible);

  const touched = written.filter((row) => isReleased(row) || wasReleased(row));
  const certain = touched.filter(bringsContent);
  if (certain.length > 0) return certain;
  const byRecord = groupBy(touched, ({ id }) => id);
  const records = await rawRowsOfRecords(tx.db, resource, [...byRecord.keys()]);
  return [...byRecord].flatMap(([id, own]) => {
    const after = records.get(id) ?? [];
    const others = after.filter(({ rowId }) => !own.some((row) => row.rowId === rowId));
    const former = [...others, ...own.flatMap(({ rowId }) => earlier.get(rowId) ?? [])];
    return siteChanges(tx.config, resource, former, after, tx.now().getTime()).next().done ? [] : own;
  });
}

/** Every write to rows passes here, so no operation has a way round an approval. */
export async function guardRows(
  tx: Context,
  given: Resource,
  before: readonly Row[],
  written: readonly Row[],
): Promise<void> {
  if (!given.needsApproval || tx.isApproved) return;
  const resource = wholeResource(tx, given);
  const rows = await unapproved(tx, resource, before, written);
  const [first] = rows;
  if (!first) return;
  // The row may be of a locale that the actor does not see.
  const subject = describeRow({ ...referenceTo(resource, first), locale: undefined });
  await requireEmergency(tx, {
    resource,
    refusal: say("{subject} needs approval to change on the site. Save a draft, and ask for a review.", { subject }),
    changed: rows.map((row) => ({ row: referenceTo(resource, row) })),
  });
}
