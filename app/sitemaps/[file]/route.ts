import { requestEngine, sitemapFile, siteUrl } from "almanac-cms/server";

export async function GET(_request: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  return sitemapFile(await requestEngine(), siteUrl(), (await params).file);
}
