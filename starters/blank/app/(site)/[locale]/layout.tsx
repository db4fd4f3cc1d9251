import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { SiteTools } from "@/components/inline-edit/site-tools";
import { ClientMessages } from "@/components/intl/client-messages";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { languageAttributes } from "@/lib/localization/display";
import { siteUrl } from "@/server/engine";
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
