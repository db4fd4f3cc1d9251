import { groupBy } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { wholeResource } from "../../model/access/seen";
import { changedFields } from "../../model/inheritance/ownership";
import { siteChanges } from "../../model/inheritance/site-changes";
import { marketOf } from "../../model/localization/markets";
import { isReleased } from "../../model/publishing/held";
import { liveRow } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { rawRowsOfRecords } from "../reads/record-rows";
import { describeRow, referenceTo } from "../reads/row-reference";
import { isGuarded, requireEmergency } from "./require-approval";

/**
 * Whether a row holds content that visitors could get without anybody having approved it. That nobody sees it at present
 * is no excuse: the end of another version would bring it to light.
 */
function bringsContent({ config, now }: Context, resource: Resource, row: Row, former: readonly Row[]): boolean {
  const couldShow = (other: Row): boolean => isReleased({ ...other, deletedAt: null }) && !other.withheld;
  if (row.deletedAt || !couldShow(row)) return false;
  const earlier = former.filter(({ rowId }) => rowId === row.rowId);
  // Without readiness, a copy is held back by repeating what visitors get.
  const isCopy = earlier.length === 0 && !resource.traits.visible;
  if (isCopy && row.ownFields?.length === 0) return false;
  const known = isCopy
    ? [...former, liveRow(former, marketOf(config, row.locale), now().getTime()) ?? []].flat()
    : earlier;
  return !known.some((other) => couldShow(other) && changedFields(resource, other, row).length === 0);
}

async function unapproved(
  tx: Context,
  resource: Resource,
  before: readonly Row[],
  written: readonly Row[],
): Promise<Row[]> {
  const earlier = new Map(before.map((row) => [row.rowId, row]));
  const touched = groupBy(
    written.filter((row) => isReleased(row) || isReleased(earlier.get(row.rowId) ?? row)),
    ({ id }) => id,
  );
  const records = await rawRowsOfRecords(tx.db, resource, [...touched.keys()]);
  return [...touched].flatMap(([id, own]) => {
    const after = records.get(id) ?? [];
    const others = after.filter(({ rowId }) => !own.some((row) => row.rowId === rowId));
    const former = [...others, ...own.flatMap(({ rowId }) => earlier.get(rowId) ?? [])];
    const changesSite = (): boolean => !siteChanges(tx.config, resource, former, after, tx.now().getTime()).next().done;
    return own.some((row) => bringsContent(tx, resource, row, former)) || changesSite() ? own : [];
  });
}

/** Every write to rows passes here, so no operation has a way round an approval. */
export async function guardRows(
  tx: Context,
  given: Resource,
  before: readonly Row[],
  written: readonly Row[],
): Promise<void> {
  if (!isGuarded(tx, given.needsApproval)) return;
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
