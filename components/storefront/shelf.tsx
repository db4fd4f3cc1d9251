import { AppLink, fieldLanguage } from "almanac-cms/react";
import { useFormatter, useLocale } from "next-intl";
import type { ReactNode } from "react";
import type { Book } from "./book";
import { Cover } from "./cover";
import { Price } from "./price";
import styles from "./shelf.module.css";

interface Props {
  title: ReactNode;
  heading?: "h1" | "h2";
  aside?: ReactNode;
  books: readonly Book[];
}

function BookCard({ book }: { book: Book }): ReactNode {
  const format = useFormatter();
  const names = book.authors.map((author) => (
    <bdi key={author.id} {...fieldLanguage(author, "name")}>
      {author.name}
    </bdi>
  ));
  return (
    <li className={styles.card}>
      <AppLink href={`/${useLocale()}/books/${book.id}`}>
        <Cover book={book} />
        <span className={`shop-heading ${styles.title}`}>
          <bdi {...fieldLanguage(book, "title")}>{book.title}</bdi>
        </span>
      </AppLink>
      <p className={styles.authors}>{format.list(names)}</p>
      <Price book={book} />
    </li>
  );
}

export function Shelf({ title, heading: Heading = "h2", aside, books }: Props): ReactNode {
  return (
    <section>
      <div className={styles.header}>
        {title && <Heading className="shop-heading">{title}</Heading>}
        {aside}
      </div>
      <ul className={styles.books}>
        {books.map((book) => (
          <BookCard key={book.id} book={book} />
        ))}
      </ul>
    </section>
  );
}
