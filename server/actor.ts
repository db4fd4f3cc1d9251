import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import { type Auth, createAuth } from "@/lib/http/auth/auth";
import { isFromOtherSite } from "@/lib/http/guards/cross-site";
import type { Actor } from "@/lib/model/types";
import { siteEngine, siteServer } from "./engine";
import { siteOrigin } from "./settings";

let auth: Auth | undefined;

export async function siteAuth(): Promise<Auth> {
  const { secret, addressOf } = await siteServer();
  return (auth ??= createAuth({ db: siteEngine().db, secret, addressOf, url: siteOrigin() }));
}

/** A request from another site's page has no user, so no route or action of the app's own can be made to act for one. */
export const currentActor = cache(async (): Promise<Actor | undefined> => {
  const requestHeaders = await headers();
  return isFromOtherSite(requestHeaders, siteOrigin()) ? undefined : (await siteAuth()).actorOf(requestHeaders);
});
