import "server-only";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { Context } from "@/lib/access/context";
import { REQUEST_PATH_HEADER, signInPath } from "@/lib/admin/paths";
import { currentActor } from "./actor";
import { requestEngine } from "./engine";
import { adminWording } from "./messages";

/** The engine as the signed-in user, if there is one. */
export async function userContext(): Promise<Context | undefined> {
  const actor = await currentActor();
  return actor && { ...(await requestEngine()), actor, wording: await adminWording() };
}

/** Every admin page calls this itself: a layout does not guard what is inside it. */
export async function adminContext(): Promise<Context> {
  return (await userContext()) ?? redirect(signInPath((await headers()).get(REQUEST_PATH_HEADER)));
}
