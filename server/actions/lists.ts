"use server";
import { seenResource } from "@/lib/access/seen";
import { type ActionInput, MAX_SELECTION, runResourceAction } from "@/lib/actions/run-action";
import type { ActionResult } from "@/lib/admin/action-result";
import { listSelection, listState } from "@/lib/admin/list-state";
import { countLiveTargets } from "@/lib/admin/live-changes";
import { searchEverything, type SearchHit } from "@/lib/admin/search-view";
import { headlineIds } from "@/lib/content/headlines";
import { AlmanacError } from "@/lib/errors/almanac-error";
import { say } from "@/lib/errors/say";
import { resourceNamed, runAction, runAndRefresh } from "../run-action";

/** `query` is the list's address. */
export async function matchingIdsAction(name: string, query: Record<string, string>): Promise<ActionResult<number[]>> {
  return runAction(async (context) => {
    const resource = seenResource(context, resourceNamed(name));
    const ids = await headlineIds(
      context,
      resource,
      listSelection(context, resource, listState(context, resource, query)),
      MAX_SELECTION + 1,
    );
    if (ids.length > MAX_SELECTION)
      throw new AlmanacError("too-large", say("At most {max} records can be chosen at once.", { max: MAX_SELECTION }));
    return ids;
  });
}

export async function liveTargetsAction(
  resource: string,
  target: Omit<ActionInput, "args">,
): Promise<ActionResult<number>> {
  return runAction((context) => countLiveTargets(context, resourceNamed(resource), target));
}

export async function runResourceActionAction(
  resource: string,
  action: string,
  input: ActionInput,
): Promise<ActionResult<{ records: number; message?: string }>> {
  return runAndRefresh((context) => runResourceAction(context, resourceNamed(resource), action, input));
}

export async function searchEverythingAction(
  search: string,
  locale: string | undefined,
): Promise<ActionResult<SearchHit[]>> {
  return runAction((context) => searchEverything(context, String(search), locale));
}
