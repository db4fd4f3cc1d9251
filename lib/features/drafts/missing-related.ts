import { groupBy } from "../../base/collections/group-by";
import type { PlacedDraft } from "../../content/drafts/read-drafts";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { idsIn, relationSlots } from "../../content/reads/related";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { can, requireRight } from "../../model/access/context";
import { canEditRow } from "../../model/access/row-rights";
import { seenResource, seenRows } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { type Market, marketOf } from "../../model/localization/markets";
import { startOf, winningRow } from "../../model/publishing/live-rule";
import type { Context } from "../../model/types";
import type { Row } from "../../schema/row";

export interface MissingRelated extends RowReference {
  /** Marking this row ready would make the record live. If not, it is withheld, over, not yet due, or not the actor's to publish. */
  canInclude: boolean;
}

/** The least that would make a record live: its first version, in the most general locale, since a translation may be unfinished. */
function rowToMakeReady(rows: readonly Row[], market: Market, at: number): Row | undefined {
  const wouldBeLive = (row: Row): boolean =>
    !row.withheld && winningRow([{ ...row, publishReady: true }], market, at) !== undefined;
  return market.chain
    .toReversed()
    .flatMap((locale) => rows.filter((row) => (row.locale ?? locale) === locale))
    .find(wouldBeLive);
}

/** The records that the drafts' rows would point at and that visitors would not see with them. */
export async function missingRelated(context: Context, selected: readonly PlacedDraft[]): Promise<MissingRelated[]> {
  const { config } = context;
  requireRight(context, "read");
  const missing = new Map<string, MissingRelated>();
  for (const { draft, resource, row } of selected) {
    const after = { ...row, ...draft.values };
    const market = marketOf(config, row.locale);
    const at = Math.max(context.now().getTime(), startOf(after, market));
    for (const [table, slots] of groupBy(
      relationSlots(seenResource(context, resource).fields, after),
      ({ field }) => field.table,
    )) {
      const target = resourceOfTable(config, table);
      if (!can(context, "read", target)) continue;
      for (const [id, stored] of await rowsOfRecords(context, target, idsIn(slots))) {
        const draftOn = ({ rowId }: Row): PlacedDraft | undefined =>
          selected.find((other) => other.resource === target && other.row.rowId === rowId);
        const rows = seenRows(context, target, stored).map((related) => ({
          ...related,
          ...draftOn(related)?.draft.values,
        }));
        const winner = winningRow(rows, market, at);
        if (winner && !winner.withheld) continue;
        const fix = winner ? undefined : rowToMakeReady(rows, market, at);
        const named = fix ?? winner ?? rows[0];
        const key = `${target.name} ${id}`;
        if (named && !missing.get(key)?.canInclude)
          missing.set(key, {
            ...referenceTo(target, named),
            canInclude: fix !== undefined && canEditRow(context, target, { ...fix, publishReady: true }),
          });
      }
    }
  }
  return [...missing.values()];
}
