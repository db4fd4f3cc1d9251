import { sitemapIndex } from "@/lib/sitemap/sitemap";
import { requestEngine, siteUrl } from "@/server/engine";

export async function GET(): Promise<Response> {
  return sitemapIndex(await requestEngine(), siteUrl());
}
