import type { Metadata } from "next";
import { NextIntlClientProvider } from "next-intl";
import { getLocale, getMessages, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { SiteTools } from "@/components/inline-edit/site-tools";
import { ShopFrame } from "@/components/storefront/shop-frame";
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
  const [locale, { error }] = await Promise.all([getLocale(), getMessages()]);
  return (
    <html {...languageAttributes(locale)}>
      <body>
        {/* The error page is the only client component with messages of its own. */}
        <NextIntlClientProvider messages={{ error }}>
          {banner}
          <ShopFrame>{children}</ShopFrame>
          <SiteTools locale={locale} />
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
