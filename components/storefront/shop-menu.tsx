import { AppLink, languageAttributes } from "almanac-cms/react";
import { content, menuLinks } from "almanac-cms/server";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { menu } from "@/db/schema";

export async function ShopMenu(): Promise<ReactNode> {
  const locale = await getLocale();
  const links = await menuLinks(menu, await content(menu).first({ locale }), "items", { locale });
  return links.map((link) => (
    <AppLink key={link.id} href={link.href} {...languageAttributes(link.locale)}>
      {link.label}
    </AppLink>
  ));
}
