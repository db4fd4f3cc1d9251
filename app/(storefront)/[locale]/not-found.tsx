import { AppLink } from "almanac-cms/react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Message } from "@/components/storefront/message";

export default function NotFound(): ReactNode {
  const t = useTranslations();
  return (
    <Message heading="h1" title={t("notFound.title")} text={t("notFound.text")}>
      <AppLink className="shop-button" href={`/${useLocale()}/books`}>
        {t("home.browse")}
      </AppLink>
    </Message>
  );
}
