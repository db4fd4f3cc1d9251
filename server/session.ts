import "server-only";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { type Auth, createAuth } from "@/lib/access/auth";
import type { Actor, Context } from "@/lib/access/context";
import { REQUEST_PATH_HEADER, signInPath } from "@/lib/admin/paths";
import { requestEngine, requireVariable, siteEngine, siteUrl } from "./engine";

let auth: Auth | undefined;

export function siteAuth(): Auth {
  const { db } = siteEngine();
  auth ??= createAuth({ db, secret: requireVariable("ALMANAC_SECRET"), url: siteUrl() });
  return auth;
}

export const currentActor = cache(async (): Promise<Actor | undefined> => {
  const requestHeaders = await headers();
  return siteAuth().actorOf(requestHeaders);
});

/** The engine as the signed-in user. Every admin page calls this itself: a layout does not guard what is inside it. */
export async function adminContext(): Promise<Context> {
  const actor = await currentActor();
  if (!actor) redirect(signInPath((await headers()).get(REQUEST_PATH_HEADER)));
  return { ...(await requestEngine()), actor };
}
