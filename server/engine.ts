import "server-only";
import { connection } from "next/server";
import { cache } from "react";
import config from "@/almanac.config";
import type { Engine } from "@/lib/config/engine";
import { connect, type Database } from "@/lib/database/connect";
import { AlmanacError } from "@/lib/errors/almanac-error";
import { readSettings } from "@/lib/runtime/settings";
import { liveMessages } from "./live-messages";

/** Next loads this module once for each bundle and again on hot reload. All of them share one pool. */
const shared = globalThis as { almanacDatabase?: Database };

export function requireVariable(name: "DATABASE_URL" | "ALMANAC_SECRET"): string {
  const value = process.env[name];
  if (value) return value;
  throw new AlmanacError("misconfigured", `${name} is not set. Start the site with "npm start", which sets it.`);
}

/** The engine on the running clock. */
export function siteEngine(): Engine {
  const url = requireVariable("DATABASE_URL");
  shared.almanacDatabase ??= connect(url).db;
  const engine = { config, root: process.cwd(), db: shared.almanacDatabase, now: () => new Date() };
  return { ...engine, messages: () => liveMessages(engine, url) };
}

/** The engine with its clock stopped, so that everything on one page is read at one instant. */
export const requestEngine = cache(async (): Promise<Engine> => {
  await connection();
  const now = new Date();
  return { ...siteEngine(), now: () => now };
});

/** The address at which people reach the site. */
export const siteUrl = (): string => readSettings(process.cwd(), process.env).url;
