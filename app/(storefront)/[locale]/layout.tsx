import { languageAttributes } from "almanac-cms/react";
import { siteUrl } from "almanac-cms/server";
import { ClientMessages, KeepFresh, SiteTools } from "almanac-cms/site";
import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ShopFrame } from "@/components/storefront/shop-frame";
import "@/components/storefront/shop.css";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("shop");
  return {
    metadataBase: new URL(siteUrl()),
    title: { default: t("name"), template: `%s · ${t("name")}` },
    description: t("tagline"),
  };
}

export default async function ShopLayout({
  children,
  banner,
}: {
  children: ReactNode;
  banner: ReactNode;
}): Promise<ReactNode> {
  const locale = await getLocale();
  return (
    <html {...languageAttributes(locale)}>
      <body>
        <ClientMessages scopes={["error", "delivery"]}>
          {banner}
          <ShopFrame>{children}</ShopFrame>
          <SiteTools locale={locale} />
        </ClientMessages>
        <KeepFresh />
      </body>
    </html>
  );
}
