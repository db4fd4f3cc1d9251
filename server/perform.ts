"use server";
import { refresh } from "next/cache";
import { type ActionResult, attempt } from "@/lib/admin/action-result";
import { performForAdmin } from "@/lib/admin/operations";
import { siteEngine } from "./engine";
import { adminRephraser } from "./messages";
import { previewOperations } from "./preview-operations";
import { signedIn } from "./run-action";

/** The admin's one server action. Components reach it through `call`, which has its types. */
export async function performAction(id: string, input: unknown): Promise<ActionResult<unknown>> {
  return attempt(
    () => performForAdmin({ engine: siteEngine(), signedIn, refresh, operations: previewOperations }, id, input),
    adminRephraser,
  );
}
