import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { AppLink } from "@/components/ui/app-link";
import { pageAlternates } from "@/server/alternates";
import { pageLocale } from "@/server/locale";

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
