import { AppLink } from "almanac-cms/react";
import { pageAlternates, pageLocale } from "almanac-cms/server";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";

export async function generateMetadata(): Promise<Metadata> {
  return { alternates: await pageAlternates((locale) => `/${locale}`) };
}

export default async function HomePage(): Promise<ReactNode> {
  const t = await getTranslations({ locale: await pageLocale(), namespace: "home" });
  return (
    <>
      <h1>{config.name}</h1>
      <p>{t("text")}</p>
      <AppLink href="/admin">{t("admin")}</AppLink>
    </>
  );
}
