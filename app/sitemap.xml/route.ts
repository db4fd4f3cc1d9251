import { requestEngine, sitemapFile, sitemapIndex, siteUrl } from "almanac-cms/server";

export async function GET(request: Request): Promise<Response> {
  const file = new URL(request.url).searchParams.get("file");
  const engine = await requestEngine();
  return file === null ? sitemapIndex(engine, siteUrl()) : sitemapFile(engine, siteUrl(), file);
}
