import config from "almanac-cms/site-config";
import { readSettings } from "@/lib/host/runtime/settings";
import type { GuardSettings } from "@/lib/http/guards/guard";

let origin: string | undefined;

export const siteOrigin = (): string => (origin ??= readSettings(process.cwd(), process.env).url);

export const guardSettings = (): GuardSettings => ({
  url: siteOrigin(),
  policySources: config.contentSecurityPolicy,
  frontEnds: config.frontEnds,
  dev: process.env.NODE_ENV === "development",
});
