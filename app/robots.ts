import { withBase } from "almanac-cms/react";
import { domainUrl } from "almanac-cms/server";
import type { MetadataRoute } from "next";
import { connection } from "next/server";

export default async function robots(): Promise<MetadataRoute.Robots> {
  // The site's address is not known when it is built.
  await connection();
  return {
    rules: { userAgent: "*", disallow: ["/admin", "/api/"].map(withBase) },
    sitemap: `${await domainUrl()}/sitemap.xml`,
  };
}
