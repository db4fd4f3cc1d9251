import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";

export default function NotFound(): ReactNode {
  const t = useTranslations("notFound");
  return (
    <>
      <h1>{t("title")}</h1>
      <AppLink href={`/${useLocale()}`}>{t("home")}</AppLink>
    </>
  );
}
