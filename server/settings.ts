import config from "almanac-cms/site-config";
import type { GuardSettings } from "@/lib/guards/guard";
import { readSettings } from "@/lib/runtime/settings";

let origin: string | undefined;

export const siteOrigin = (): string => (origin ??= readSettings(process.cwd(), process.env).url);

export const guardSettings = (): GuardSettings => ({
  url: siteOrigin(),
  policySources: config.contentSecurityPolicy,
  dev: process.env.NODE_ENV === "development",
});
