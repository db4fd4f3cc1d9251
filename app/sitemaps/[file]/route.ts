import { sitemapFile } from "@/lib/sitemap/sitemap";
import { requestEngine, siteUrl } from "@/server/engine";

export async function GET(_request: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  return sitemapFile(await requestEngine(), siteUrl(), (await params).file);
}
