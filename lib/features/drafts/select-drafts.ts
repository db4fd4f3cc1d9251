import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { checkSeenDraft, type SeenDraft } from "../../content/drafts/draft";
import { type PlacedDraft, placedDrafts } from "../../content/drafts/read-drafts";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";

const MAX_SELECTED = 500;
const SHAPE = say("This must be a list of drafts, each with its id and revision.");

export const selectionSchema = z.object({
  drafts: z
    .array(z.object({ id: idSchema, revision: idSchema.optional() }, SHAPE), SHAPE)
    .min(1, say("Choose at least one draft."))
    .max(MAX_SELECTED, say("At most {max} drafts can be chosen at once.", { max: MAX_SELECTED }))
    .refine((chosen) => new Set(chosen.map(({ id }) => id)).size === chosen.length, say("This names a draft twice.")),
});

/** The drafts that a caller has chosen, in their order, provided that each is still as the caller saw it. */
export async function selectDrafts(context: Context, drafts: readonly SeenDraft[]): Promise<PlacedDraft[]> {
  const seen = parseInput(selectionSchema, { drafts }).drafts;
  const found = await placedDrafts(context, { ids: seen.map(({ id }) => id) });
  const selected: PlacedDraft[] = [];
  for (const [index, wanted] of seen.entries()) {
    const placed = found.find(({ draft }) => draft.id === wanted.id);
    if (!placed)
      throw new AlmanacError(
        "not-found",
        say("There is no draft {id}. It may have been published or discarded.", { id: wanted.id }),
      );
    await naming(referenceTo(placed.resource, placed.row), index, () => checkSeenDraft(placed.draft, wanted));
    selected.push(placed);
  }
  return selected;
}
