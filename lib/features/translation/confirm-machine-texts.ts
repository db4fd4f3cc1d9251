import { draftOf, withDraft } from "../../content/drafts/draft";
import { addPairs, pairsOfRecord, textAt, textsOf } from "../../content/translation/pairs";
import { fieldStanding } from "../../content/translation/states";
import { requireSeenRow, type RowAddress } from "../../content/writes/address";
import { withRecord } from "../../content/writes/with-record";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { seenResource } from "../../model/access/seen";
import { requireResource } from "../../model/config/find-resource";
import type { Context } from "../../model/types";

/**
 * Takes the machine's mark off the texts of some rows, each with its draft laid over it. A text is confirmed for the
 * source that it was made from, so an outdated one stays outdated. No row changes.
 */
export async function confirmMachineTexts(
  context: Context,
  addresses: readonly (RowAddress & { resource: string })[],
): Promise<void> {
  for (const address of addresses) {
    const resource = requireResource(context.config, address.resource);
    if (!resource.traits.locale) continue;
    await withRecord(context, resource, address.id, async (tx, rows) => {
      const stored = requireSeenRow(tx, rows, address);
      requireEditRow(tx, resource, asDraft(stored));
      const row = withDraft(resource, stored, await draftOf(tx.db, resource, stored));
      const pairs = await pairsOfRecord(tx.db, resource, row.id);
      const confirmed = textsOf(seenResource(tx, resource), row).flatMap(({ name }) => {
        const { state, isReplaceable } = fieldStanding(row, name, rows, pairs, tx.config);
        if (state !== "machine" && !(state === "outdated" && isReplaceable)) return [];
        return pairs
          .filter(({ isMachine, field, locale }) => isMachine && field === name && locale === row.locale)
          .filter(({ text }) => text === textAt(row, name))
          .map((pair) => ({ ...pair, id: undefined, confirmed: true, isMachine: false }));
      });
      await addPairs(tx.db, confirmed);
    });
  }
}
