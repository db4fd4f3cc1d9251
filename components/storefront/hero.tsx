import { AppLink } from "almanac-cms/react";
import { ArrowRight } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Book } from "./book";
import { Cover } from "./cover";
import styles from "./hero.module.css";

export function Hero({ books }: { books: readonly Book[] }): ReactNode {
  const t = useTranslations("home");
  const featured = [...new Map(books.map((book) => [book.id, book])).values()].slice(0, 3);
  return (
    <section className={styles.hero}>
      <div>
        <h1 className="shop-heading">{t("title")}</h1>
        <p>{t("text")}</p>
        <AppLink className="shop-button" href={`/${useLocale()}/books`}>
          {t("browse")}
          <ArrowRight aria-hidden size={18} className="shop-mirrored" />
        </AppLink>
      </div>
      <div className={styles.covers}>
        {featured.map((book) => (
          <Cover key={book.id} book={book} />
        ))}
      </div>
    </section>
  );
}
