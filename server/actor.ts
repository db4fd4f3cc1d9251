import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import { type Auth, createAuth } from "@/lib/access/auth";
import type { Actor } from "@/lib/access/context";
import { requireVariable, siteEngine, siteUrl } from "./engine";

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
