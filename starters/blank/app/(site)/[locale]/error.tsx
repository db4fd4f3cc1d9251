"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export default function SiteError({ retry }: { retry: () => void }): ReactNode {
  const t = useTranslations("error");
  return (
    <>
      <h1>{t("title")}</h1>
      <button onClick={retry}>{t("retry")}</button>
    </>
  );
}
