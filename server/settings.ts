import config from "almanac-cms/site-config";
import { readSettings } from "@/lib/host/runtime/settings";
import { placeFinder, type PlaceOf } from "@/lib/http/domains/place";
import type { GuardSettings } from "@/lib/http/guards/guard";

let origin: string | undefined;

export const siteOrigin = (): string => (origin ??= readSettings(process.cwd(), process.env).url);

let finder: PlaceOf | undefined;

export const placeOf: PlaceOf = (headers) =>
  (finder ??= placeFinder(config, readSettings(process.cwd(), process.env)))(headers);

export const guardSettings = (): GuardSettings => ({
  url: siteOrigin(),
  placeOf,
  policySources: config.contentSecurityPolicy,
  frontEnds: config.frontEnds,
  dev: process.env.NODE_ENV === "development",
});
