"use server";
import { type Context, requireRight } from "@/lib/access/context";
import type { ActionResult } from "@/lib/admin/action-result";
import { parseInput } from "@/lib/errors/parse";
import { adjacentChanges, type Direction } from "@/lib/planning/adjacent-changes";
import { TRAVEL_COOKIE } from "@/lib/preview/cookies";
import { createPreviewLink, linkPath, type PreviewLinkInput, revokePreviewLink } from "@/lib/preview/links";
import { isLiveView, type Preview, previewSchema } from "@/lib/preview/preview";
import { currentPreview, linkSecret, setPreviewCookie } from "../preview";
import { runAction, runAndRefresh } from "../run-action";

async function travel(context: Context, wanted: Partial<Preview>): Promise<void> {
  requireRight(context, "read");
  const preview = parseInput(previewSchema, wanted);
  await setPreviewCookie(isLiveView(preview) ? undefined : { name: TRAVEL_COOKIE, value: JSON.stringify(preview) });
}

export async function travelAction(preview: Partial<Preview>): Promise<ActionResult<void>> {
  return runAction((context) => travel(context, preview));
}

/** Goes to the nearest instant at which the locale changes, and gives how many records change then. */
export async function stepAction(direction: Direction, locale: string): Promise<ActionResult<number>> {
  return runAction(async (context) => {
    const modes = (await currentPreview(locale))?.modes;
    const [changes] = await adjacentChanges(
      context,
      { from: modes?.at ?? context.now(), direction, count: 1 },
      { ...modes, locale },
    );
    if (changes) await travel(context, { ...modes, at: changes[0].at });
    return changes?.length ?? 0;
  });
}

/** Needs no right: it only takes a preview away from the browser that asks. */
export async function endPreviewAction(): Promise<void> {
  await setPreviewCookie();
}

/** Gives the link's path. */
export async function createPreviewLinkAction(input: PreviewLinkInput): Promise<ActionResult<string>> {
  return runAndRefresh(async (context) => linkPath(await createPreviewLink(context, input), linkSecret()));
}

export async function revokePreviewLinkAction(id: number): Promise<ActionResult<void>> {
  return runAndRefresh((context) => revokePreviewLink(context, { id }));
}
