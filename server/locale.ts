import "server-only";
import config from "almanac-cms/site-config";
import { notFound } from "next/navigation";
import * as rootParams from "next/root-params";

/** Next exports a function for each of the app's root parameters, and an app may have none of this name. */
export async function localeSegment(): Promise<string | undefined> {
  return (Reflect.get(rootParams, "locale") as (() => Promise<string | undefined>) | undefined)?.();
}

/** The locale in the address of a site page. One that the site does not have is a 404. */
export async function pageLocale(): Promise<string> {
  const segment = await localeSegment();
  return config.locales.find((locale) => locale === segment) ?? notFound();
}
