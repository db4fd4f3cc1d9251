import { z } from "zod";
import type { Context } from "../config/types";
import { naming, referenceTo } from "../content/row-reference";
import { AlmanacError } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { idSchema } from "../resources/value-schemas";
import { checkSeenDraft, type SeenDraft } from "./draft";
import { type PlacedDraft, placedDrafts } from "./read-drafts";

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
