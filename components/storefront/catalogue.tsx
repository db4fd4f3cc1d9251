import type { Page } from "almanac-cms";
import { AppLink } from "almanac-cms/react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Book } from "./book";
import { Message } from "./message";
import { Pager } from "./pager";
import { Shelf } from "./shelf";

export function Catalogue({ search, page }: { search: string; page: Page<Book> }): ReactNode {
  const t = useTranslations();
  const path = `/${useLocale()}/books`;
  if (page.items.length === 0) {
    const text = search ? t("books.noMatch", { search }) : t("books.none");
    return (
      <Message heading="h1" title={t("books.emptyTitle")} text={text}>
        {(search || page.page > 1) && (
          <AppLink className="shop-button" href={path}>
            {t("home.browse")}
          </AppLink>
        )}
      </Message>
    );
  }
  return (
    <>
      <Shelf heading="h1" title={search ? t("books.results", { search }) : t("books.title")} books={page.items} />
      <Pager path={path} search={search} page={page} />
    </>
  );
}
