import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import config from "@/almanac.config";
import type { Engine } from "@/lib/config/engine";
import type { Database } from "@/lib/database/connect";
import { watchLocalWrites } from "@/lib/database/local-writes";
import { databaseOn } from "@/lib/database/pooled-database";
import { AlmanacError } from "@/lib/errors/almanac-error";
import { RENDER_HEADER, runningServer } from "@/lib/runtime/running-server";
import { readSettings } from "@/lib/runtime/settings";

/** Drizzle remembers a table's columns, so after a hot reload the server's connections need a new one over them. */
let db: Database | undefined;

export function requireVariable(name: "ALMANAC_SECRET"): string {
  const value = process.env[name];
  if (value) return value;
  throw new AlmanacError("misconfigured", `${name} is not set. Start the site with "npm start", which sets it.`);
}

/** The engine on the running clock. */
export function siteEngine(): Engine {
  const { engine, client, onWrite } = runningServer();
  db ??= watchLocalWrites(databaseOn(client), onWrite);
  return { ...engine, config, db };
}

/** The engine with its clock stopped, so that everything on one page is read at one instant. */
export const requestEngine = cache(async (): Promise<Engine> => {
  const renderId = (await headers()).get(RENDER_HEADER);
  const render = renderId ? runningServer().renders.get(renderId) : undefined;
  if (!render) {
    const now = new Date();
    return { ...siteEngine(), now: () => now };
  }
  render.isTaken = true;
  const { engine } = render;
  return { ...engine, config, db: engine.readsSince === undefined ? siteEngine().db : engine.db };
});

/** Keeps this page out of the cache. Call it where a page shows anything but `content()` and messages. */
export async function uncached(): Promise<void> {
  const { reads } = await requestEngine();
  if (reads) reads.isUncacheable = true;
}

/** The address at which people reach the site. */
export const siteUrl = (): string => readSettings(process.cwd(), process.env).url;
