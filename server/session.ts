import "server-only";
import type { Context } from "@/lib/model/types";
import { currentActor } from "./actor";
import { requestEngine } from "./engine";
import { adminWording } from "./messages";

/** The engine as the signed-in user, if there is one. */
export async function userContext(): Promise<Context | undefined> {
  const actor = await currentActor();
  return actor && { ...(await requestEngine()), actor, wording: await adminWording() };
}
