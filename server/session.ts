import "server-only";
import { redirect } from "next/navigation";
import { signInPath } from "@/lib/admin/paths";
import type { Context } from "@/lib/model/types";
import { currentActor } from "./actor";
import { requestEngine } from "./engine";
import { adminWording } from "./messages";

/** The engine as the signed-in user, if there is one. */
export async function userContext(): Promise<Context | undefined> {
  const actor = await currentActor();
  return actor && { ...(await requestEngine()), actor, wording: await adminWording() };
}

/** For a page of the app's own that only staff may see. Each calls this itself: a layout guards nothing. */
export async function adminContext(): Promise<Context> {
  return (await userContext()) ?? redirect(signInPath(null));
}
