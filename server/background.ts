// What a form asks by itself. A tab runs its server actions one at a time, so as actions these would hold up a save.
import "server-only";
import { attempt } from "@/lib/admin/action-result";
import { BACKGROUND_OPERATIONS } from "@/lib/admin/background";
import { performForAdmin } from "@/lib/admin/operations";
import { say } from "@/lib/base/errors/say";
import type { PathValues } from "@/lib/base/network/match-path";
import { readBody } from "@/lib/http/rest/read-body";
import { problem } from "@/lib/http/rest/responses";
import { requestEngine } from "./engine";
import { adminRephraser } from "./messages";
import { signedIn } from "./run-action";

/** Answers as a server action does: with 200, also where it tells of a failure. */
export async function performInBackground(request: Request, { subject, verb }: PathValues): Promise<Response> {
  const id = `${subject}.${verb}`;
  if (!BACKGROUND_OPERATIONS.some((known) => known === id))
    return problem(404, say("There is no operation {id}.", { id: JSON.stringify(id) }));
  const result = await attempt(async () => {
    const host = { engine: await requestEngine(), signedIn, refresh: () => {} };
    return performForAdmin(host, id, await readBody(request));
  }, adminRephraser);
  return Response.json(result, { headers: { "cache-control": "no-store" } });
}
