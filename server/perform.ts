"use server";
import { type ActionResult, attempt } from "@/lib/admin/action-result";
import { performForAdmin } from "@/lib/admin/operations";
import type { Context } from "../lib/model/types";
import { requestEngine } from "./engine";
import { forgotPasswordOperations } from "./mail-operations";
import { adminRephraser } from "./messages";
import { previewOperations } from "./preview-operations";
import { afterWrite, signedIn as signedInUser } from "./run-action";

const operations = [...previewOperations, ...forgotPasswordOperations];

/** The admin's one server action. Components reach it through `call`, which has its types. */
export async function performAction(id: string, input: unknown, emergency?: string): Promise<ActionResult<unknown>> {
  return attempt(
    async () => {
      const signedIn = (): Promise<Context> =>
        signedInUser().then((user) => ({ ...user, actor: { ...user.actor, emergency } }));
      const host = { engine: await requestEngine(), signedIn, refresh: afterWrite, operations };
      return performForAdmin(host, id, input);
    },
    () => adminRephraser((input as { resource?: unknown } | null | undefined)?.resource),
  );
}
