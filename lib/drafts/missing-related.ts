import { requireRight } from "../access/context";
import { canEditRow } from "../access/row-rights";
import { seenResource, seenRows } from "../access/seen";
import { resourceOfTable } from "../config/find-resource";
import type { Context } from "../config/types";
import { rowsOfRecords } from "../content/record-rows";
import { relatedIds, relationFields } from "../content/related";
import { referenceTo, type RowReference } from "../content/row-reference";
import { localeChain } from "../localization/locales";
import { startOf, winningRow } from "../publishing/live-rule";
import type { Row } from "../schema/row";
import type { PlacedDraft } from "./read-drafts";

export interface MissingRelated extends RowReference {
  /** Marking this row ready would make the record live. If not, it is withheld, over, not yet due, or not the actor's to publish. */
  canInclude: boolean;
}

/** The least that would make a record live: its first version, in the most general locale, since a translation may be unfinished. */
function rowToMakeReady(rows: readonly Row[], chain: readonly string[], at: number): Row | undefined {
  const wouldBeLive = (row: Row): boolean =>
    !row.withheld && winningRow([{ ...row, publishReady: true }], chain, at) !== undefined;
  return chain
    .toReversed()
    .flatMap((locale) => rows.filter((row) => (row.locale ?? locale) === locale))
    .find(wouldBeLive);
}

/** The records that the drafts' rows would point at and that visitors would not see with them. */
export async function missingRelated(context: Context, selected: readonly PlacedDraft[]): Promise<MissingRelated[]> {
  const { config, db } = context;
  requireRight(context, "read");
  const missing = new Map<string, MissingRelated>();
  for (const { draft, resource, row } of selected) {
    const after = { ...row, ...draft.values };
    const at = Math.max(context.now().getTime(), startOf(after));
    const chain = localeChain(config, row.locale ?? config.globalLocale);
    for (const field of relationFields(seenResource(context, resource))) {
      const target = resourceOfTable(config, field.table);
      for (const [id, stored] of await rowsOfRecords(db, target, relatedIds(after, field.name))) {
        const draftOn = ({ rowId }: Row): PlacedDraft | undefined =>
          selected.find((other) => other.resource === target && other.row.rowId === rowId);
        const rows = seenRows(context, target, stored).map((related) => ({
          ...related,
          ...draftOn(related)?.draft.values,
        }));
        const winner = winningRow(rows, chain, at);
        if (winner && !winner.withheld) continue;
        const fix = winner ? undefined : rowToMakeReady(rows, chain, at);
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
