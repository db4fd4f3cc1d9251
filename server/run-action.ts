import "server-only";
import config from "almanac-cms/site-config";
import { refresh } from "next/cache";
import { type ActionResult, attempt } from "@/lib/admin/action-result";
import { AlmanacError } from "@/lib/base/errors/almanac-error";
import { say } from "@/lib/base/errors/say";
import { requireResource } from "@/lib/model/config/find-resource";
import type { Context, Resource } from "@/lib/model/types";
import { adminRephraser } from "./messages";
import { runQueueAfterAnswer } from "./queue";
import { userContext } from "./session";

export async function signedIn(): Promise<Context> {
  const context = await userContext();
  if (!context) throw new AlmanacError("unauthenticated", say("You are signed out. Sign in again."));
  return context;
}

/** Runs a site's own server action as the signed-in user. What it calls checks that user's rights. */
export function runAction<Data>(work: (context: Context) => Promise<Data>): Promise<ActionResult<Data>> {
  return attempt(async () => work(await signedIn()), adminRephraser);
}

export function afterWrite(): void {
  refresh();
  runQueueAfterAnswer();
}

/** The same, and the answer carries the page as it is afterwards. A failure leaves the page, and its typing, alone. */
export async function runAndRefresh<Data>(work: (context: Context) => Promise<Data>): Promise<ActionResult<Data>> {
  const result = await runAction(work);
  if (result.ok) afterWrite();
  return result;
}

export const resourceNamed = (name: string): Resource => requireResource(config, name);
