import { eq } from "drizzle-orm";
import { logDrafts } from "../../content/drafts/draft";
import { addPairs, pairsOfRecords } from "../../content/translation/pairs";
import { patchCopies, type RowWrite } from "../../content/writes/partial-rows";
import { only, rewriteRows } from "../../content/writes/store-rows";
import type { Context, Resource } from "../../model/types";
import { sameValue, type Values } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { batches } from "../../store/database/batches";
import type { RowPlan } from "./plan-swap";
import { type Swap, swapInText } from "./swap";

const isEmpty = (values: Values): boolean => Object.keys(values).length === 0;

const writesOf = (plans: readonly RowPlan[], part: "own" | "copies"): RowWrite[] =>
  plans.flatMap((plan) => (isEmpty(plan[part]) ? [] : { row: plan.row, values: plan[part] }));

/** A draft moves along with its row, so that the swap is no conflict, and publishing does not take it back. */
async function writeDraft(tx: Context, resource: Resource, { row, own, reaches, draft }: RowPlan): Promise<void> {
  if (!draft) return;
  const { stored, values, base } = draft;
  const isEdited = reaches.some(({ place }) => place === "draft");
  const baseRevision = stored.baseRevision + Number(!isEmpty(own) && stored.baseRevision === row.revision);
  const revision = stored.revision + Number(!sameValue(values, stored.values));
  if (baseRevision === stored.baseRevision && revision === stored.revision && sameValue(base, stored.base)) return;
  const written = await tx.db
    .update(drafts)
    .set({ values, base, baseRevision, revision, ...(isEdited && { updatedBy: tx.actor.name, updatedAt: tx.now() }) })
    .where(eq(drafts.id, stored.id))
    .returning();
  if (isEdited) await logDrafts(tx, "update", [{ draft: only(written), resource, row }]);
}

/** A text with another picture in it is as well translated as it was. The former pairs stay, for restored revisions. */
async function carryPairs({ db }: Context, resource: Resource, ids: readonly number[], swap: Swap): Promise<void> {
  const known = [...(await pairsOfRecords(db, resource, ids)).values()].flat();
  const carried = known.flatMap((pair) => {
    const [text, sourceText] = [swapInText(swap, pair.text, {}), swapInText(swap, pair.sourceText, {})];
    return text === pair.text && sourceText === pair.sourceText ? [] : { ...pair, id: undefined, text, sourceText };
  });
  await addPairs(db, carried);
}

/** A record's rows are written together, since its locales must agree on their synced fields. */
export async function writeSwap(
  tx: Context,
  resource: Resource,
  records: readonly RowPlan[][],
  swap: Swap,
): Promise<void> {
  const action = swap.from.id === swap.to.id ? "rename-file" : "replace-file";
  for (const batch of batches(records, 150)) {
    const plans = batch.flat();
    await patchCopies(tx, resource, writesOf(plans, "copies"));
    await carryPairs(
      tx,
      resource,
      batch.map((record) => only(record).row.id),
      swap,
    );
    for (const plan of plans) await writeDraft(tx, resource, plan);
    await rewriteRows(tx, resource, writesOf(plans, "own"), action);
  }
}
