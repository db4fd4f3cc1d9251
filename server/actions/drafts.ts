"use server";
import { requireRight } from "@/lib/access/context";
import type { ActionResult } from "@/lib/admin/action-result";
import { type CarryView, carryView } from "@/lib/admin/save-row";
import type { SeenDraft } from "@/lib/drafts/draft";
import { type MissingRelated, missingRelated } from "@/lib/drafts/missing-related";
import { discardDrafts, publishDrafts, type PublishDraftsInput } from "@/lib/drafts/publish-drafts";
import { selectDrafts } from "@/lib/drafts/select-drafts";
import { runAction, runAndRefresh } from "../run-action";

export async function missingRelatedAction(drafts: SeenDraft[]): Promise<ActionResult<MissingRelated[]>> {
  return runAction(async (context) => {
    requireRight(context, "read");
    return missingRelated(context, await selectDrafts(context, drafts));
  });
}

/** Gives what can now be carried to other versions. */
export async function publishDraftsAction(input: PublishDraftsInput): Promise<ActionResult<CarryView[]>> {
  return runAndRefresh(async (context) => {
    const published = await publishDrafts(context, input);
    const offers = await Promise.all(published.map(({ resource, row }) => carryView(context, resource, row)));
    return offers.filter((offer) => offer !== undefined);
  });
}

export async function discardDraftsAction(drafts: SeenDraft[]): Promise<ActionResult<void>> {
  return runAndRefresh((context) => discardDrafts(context, { drafts }));
}
