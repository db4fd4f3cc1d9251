import "server-only";
import config from "almanac-cms/site-config";
import { io } from "next/cache";
import { headers } from "next/headers";
import { cache } from "react";
import { BASE_PATH } from "@/lib/base/network/mount-paths";
import { RENDER_HEADER, type RunningServer, runningServer, serverOpenedBy } from "@/lib/host/runtime/running-server";
import type { Engine } from "@/lib/model/types";
import type { Database } from "@/lib/store/database/database";
import { watchLocalWrites } from "@/lib/store/database/local-writes";
import { databaseOn } from "@/lib/store/database/pooled-database";
import { placeOf, siteOrigin } from "./settings";

/** Drizzle remembers a table's columns, so after a hot reload the server's connections need a new one over them. */
let db: Database | undefined;

/** `almanac start` has opened it before the first request. Under Next's own servers, that request does. */
export async function siteServer(): Promise<RunningServer> {
  // With `cacheComponents`, Next renders ahead for a prefetch, which has headers but must read no clock.
  await io();
  const server = await serverOpenedBy(async () =>
    (await import("@/lib/host/runtime/open-on-demand")).openOnDemand(config),
  );
  await server.awake();
  return server;
}

/** The engine on the running clock, once the server is open. */
export function siteEngine(): Engine {
  const { engine, client, onWrite } = runningServer();
  db ??= watchLocalWrites(databaseOn(client), onWrite);
  return { ...engine, config, db };
}

/** The engine with its clock stopped, so that everything on one page is read at one instant. */
export const requestEngine = cache(async (): Promise<Engine> => {
  // First, so that a build learns that the page is dynamic before anything is opened.
  const asked = await headers();
  const [renderId, place] = [asked.get(RENDER_HEADER), placeOf(asked)];
  const { renders } = await siteServer();
  const render = renderId ? renders.get(renderId) : undefined;
  if (!render) {
    const now = new Date();
    return { ...siteEngine(), place, now: () => now };
  }
  render.isTaken = true;
  const { engine } = render;
  return { ...engine, config, place, db: engine.readsSince === undefined ? siteEngine().db : engine.db };
});

/** Keeps this page out of the cache. Call it where a page shows anything but `content()` and messages. */
export async function uncached(): Promise<void> {
  const { reads } = await requestEngine();
  if (reads) reads.isUncacheable = true;
}

/** The address at which people reach the site, with its base path if it has one. */
export const siteUrl = (): string => siteOrigin() + BASE_PATH;
