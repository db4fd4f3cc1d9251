"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Message } from "@/components/storefront/message";

export default function ShopError({ retry }: { retry: () => void }): ReactNode {
  const t = useTranslations("error");
  return (
    <Message heading="h1" title={t("title")} text={t("text")}>
      <button className="shop-button" onClick={retry}>
        {t("retry")}
      </button>
    </Message>
  );
}
