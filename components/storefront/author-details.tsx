import type { Page } from "almanac-cms";
import { fieldLanguage } from "almanac-cms/react";
import { Picture } from "almanac-cms/server";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Author, Book } from "./book";
import styles from "./details.module.css";
import { Message } from "./message";
import { Pager } from "./pager";
import { Shelf } from "./shelf";

export function AuthorDetails({ author, page }: { author: Author; page: Page<Book> }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  return (
    <>
      <header className={styles.author}>
        {author.portrait && (
          <Picture
            image={author.portrait}
            sizes="10rem"
            priority
            lang={fieldLanguage(author, "portrait").lang}
            className={styles.portrait}
          />
        )}
        <h1 className={`shop-heading ${styles.title}`}>
          <bdi {...fieldLanguage(author, "name")}>{author.name}</bdi>
        </h1>
        {author.biography && (
          <p className={styles.prose} {...fieldLanguage(author, "biography")}>
            {author.biography}
          </p>
        )}
      </header>
      {page.items.length > 0 ? (
        <Shelf title={t("author.books", { name: author.name })} books={page.items} />
      ) : (
        <Message heading="h2" title={t("books.emptyTitle")} text={t("books.none")} />
      )}
      <Pager path={`/${locale}/authors/${author.id}`} page={page} />
    </>
  );
}
