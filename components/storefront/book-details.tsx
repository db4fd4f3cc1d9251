import { AppLink, fieldLanguage, RichText } from "almanac-cms/react";
import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { type Book, isOnSale, saleEnd } from "./book";
import { Cover } from "./cover";
import { DeliveryDialog } from "./delivery-dialog";
import styles from "./details.module.css";
import { Price, SaleEnd } from "./price";

/** A date without a time is the same day everywhere. */
const DAY = { dateStyle: "long", timeZone: "UTC", calendar: "gregory" } as const;

export function BookDetails({ book }: { book: Book }): ReactNode {
  const t = useTranslations("book");
  const format = useFormatter();
  const locale = useLocale();
  const authors = book.authors.map((author) => (
    <AppLink key={author.id} href={`/${locale}/authors/${author.id}`} {...fieldLanguage(author, "name")}>
      {author.name}
    </AppLink>
  ));
  return (
    <article className={styles.book}>
      <div className={styles.stand}>
        <Cover book={book} isMain />
      </div>
      <div>
        <h1 className={`shop-heading ${styles.title}`}>
          <bdi {...fieldLanguage(book, "title")}>{book.title}</bdi>
        </h1>
        {authors.length > 0 && (
          <p className={styles.byline}>{t.rich("by", { authors: () => <>{format.list(authors)}</> })}</p>
        )}
        <div className={styles.offer}>
          <Price book={book} />
          {isOnSale(book) && <SaleEnd end={saleEnd(book)} />}
        </div>
        <DeliveryDialog />
        {book.synopsis && (
          <p className={styles.prose} {...fieldLanguage(book, "synopsis")}>
            {book.synopsis}
          </p>
        )}
        {book.review && (
          <section className={styles.review}>
            <h2>{t("review")}</h2>
            <div {...fieldLanguage(book, "review")}>
              <RichText html={book.review} />
            </div>
          </section>
        )}
        <dl className={styles.facts}>
          {book.releaseDate && (
            <div>
              <dt>{t("published")}</dt>
              <dd>{format.dateTime(new Date(book.releaseDate), DAY)}</dd>
            </div>
          )}
          {book.isbn && (
            <div>
              <dt>{t("isbn")}</dt>
              <dd>
                <bdi dir="ltr">{book.isbn}</bdi>
              </dd>
            </div>
          )}
        </dl>
      </div>
    </article>
  );
}
