import { languageAttributes } from "almanac-cms/react";
import { siteUrl } from "almanac-cms/server";
import { ClientMessages, KeepFresh, SiteTools } from "almanac-cms/site";
import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import "./site.css";

export function generateMetadata(): Metadata {
  return { metadataBase: new URL(siteUrl()), title: { default: config.name, template: `%s · ${config.name}` } };
}

export default async function SiteLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const locale = await getLocale();
  return (
    <html {...languageAttributes(locale)}>
      <body>
        <ClientMessages scopes={["error"]}>
          <main className="site">{children}</main>
          <SiteTools locale={locale} />
        </ClientMessages>
        <KeepFresh />
      </body>
    </html>
  );
}
