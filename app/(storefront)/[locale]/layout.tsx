import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { SiteTools } from "@/components/inline-edit/site-tools";
import { ClientMessages } from "@/components/intl/client-messages";
import { ShopFrame } from "@/components/storefront/shop-frame";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { languageAttributes } from "@/lib/localization/display";
import { siteUrl } from "@/server/engine";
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
