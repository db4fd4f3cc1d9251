import { AppLink } from "almanac-cms/react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";

export default function NotFound(): ReactNode {
  const t = useTranslations("notFound");
  return (
    <>
      <h1>{t("title")}</h1>
      <AppLink href={`/${useLocale()}`}>{t("home")}</AppLink>
    </>
  );
}
