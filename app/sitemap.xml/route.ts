import { requestEngine, sitemapIndex, siteUrl } from "almanac-cms/server";

export async function GET(): Promise<Response> {
  return sitemapIndex(await requestEngine(), siteUrl());
}
