import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { type Book, isOnSale } from "./book";
import styles from "./price.module.css";

/** In the page's number format, but always in the row's own currency: a fallback is not converted. */
export function Price({ book }: { book: Book }): ReactNode {
  const format = useFormatter();
  const t = useTranslations("book");
  const { price, regularPrice, currency } = book;
  if (price === null) return null;
  const money = (amount: string | null): string =>
    format.number(Number(amount), currency ? { style: "currency", currency } : { minimumFractionDigits: 2 });
  if (!isOnSale(book)) return <p className={styles.price}>{money(price)}</p>;
  return (
    <p className={styles.price}>
      <strong>{money(price)}</strong>
      <s title={t("regularPrice")}>{money(regularPrice)}</s>
    </p>
  );
}

export function SaleEnd({ end }: { end: Date | null | undefined }): ReactNode {
  const format = useFormatter();
  const t = useTranslations("book");
  if (!end) return null;
  const date = format.dateTime(end, {
    calendar: "gregory",
    month: "long",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  });
  return <p className={styles.end}>{t("saleEnds", { date })}</p>;
}
