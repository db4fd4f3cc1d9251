import "server-only";
import config from "almanac-cms/site-config";
import { headers } from "next/headers";
import { cache } from "react";
import { hasDomains, hrefFrom, type Place } from "@/lib/base/domains/addresses";
import { BASE_PATH } from "@/lib/base/network/mount-paths";
import { findLocale } from "@/lib/model/localization/locales";
import { localeSegment } from "./locale";
import { placeOf, siteOrigin } from "./settings";

export const currentPlace = cache(async (): Promise<Place | undefined> =>
  hasDomains(config) ? placeOf(await headers()) : undefined,
);

/**
 * The `href` of a plain link or a form, for a path such as `/de-DE/books`. `locale` is for a path that names none. Its
 * default is the page's, so give it in a route or an action.
 */
export async function linkTo(path: string, locale?: string): Promise<string> {
  const place = await currentPlace();
  return hrefFrom(place, path, place && (locale ?? findLocale(config, await localeSegment())));
}

/** As `siteUrl()`, but of the domain that this request is for. */
export const domainUrl = async (): Promise<string> => ((await currentPlace())?.here ?? siteOrigin()) + BASE_PATH;
