import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import { actorIn, type Auth, createAuth } from "@/lib/http/auth/auth";
import type { Session } from "@/lib/http/auth/route";
import { isFromOtherSite } from "@/lib/http/guards/cross-site";
import type { Actor } from "@/lib/model/types";
import { siteEngine, siteServer } from "./engine";
import { siteOrigin } from "./settings";

let auth: Auth | undefined;

export async function siteAuth(): Promise<Auth> {
  const { secret, addressOf } = await siteServer();
  return (auth ??= createAuth({ engine: siteEngine(), secret, addressOf, url: siteOrigin() }));
}

/** A request from another site's page has no user, so no route or action of the app's own can be made to act for one. */
export const currentSession = cache(async (): Promise<Session | undefined> => {
  const requestHeaders = await headers();
  return isFromOtherSite(requestHeaders, siteOrigin()) ? undefined : (await siteAuth()).sessionOf(requestHeaders);
});

/** Someone who has yet to set up the second factor that their role requires is nobody. */
export const currentActor = async (): Promise<Actor | undefined> => actorIn(await currentSession());
