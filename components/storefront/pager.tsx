import type { Page } from "almanac-cms";
import { AppLink, withQuery } from "almanac-cms/react";
import { ArrowLeft, ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import styles from "./pager.module.css";

export function Pager({ path, search, page }: { path: string; search?: string; page: Page<unknown> }): ReactNode {
  const t = useTranslations("pager");
  if (page.page === 1 && !page.hasNext) return null;
  const href = (number: number): string => withQuery(path, { q: search, page: number > 1 ? number : undefined });
  return (
    <nav aria-label={t("label")} className={styles.pager}>
      {page.page > 1 && (
        <AppLink rel="prev" href={href(page.page - 1)}>
          <ArrowLeft aria-hidden size={16} className="shop-mirrored" />
          {t("previous")}
        </AppLink>
      )}
      <span>{t("page", { page: page.page })}</span>
      {page.hasNext && (
        <AppLink rel="next" href={href(page.page + 1)}>
          {t("next")}
          <ArrowRight aria-hidden size={16} className="shop-mirrored" />
        </AppLink>
      )}
    </nav>
  );
}
