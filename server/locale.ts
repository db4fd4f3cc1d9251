import "server-only";
import { notFound } from "next/navigation";
import { locale as localeSegment } from "next/root-params";
import config from "@/almanac.config";

/** The locale in the address of a site page. One that the site does not have is a 404. */
export async function pageLocale(): Promise<string> {
  const segment = await localeSegment();
  return config.locales.find((locale) => locale === segment) ?? notFound();
}
