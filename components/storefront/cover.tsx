import { fieldLanguage } from "almanac-cms/react";
import { Picture } from "almanac-cms/server";
import { useTranslations } from "next-intl";
import Image from "next/image";
import type { CSSProperties, ReactNode } from "react";
import type { Book } from "./book";
import styles from "./cover.module.css";

/** Cloth, then ornament. */
const PALETTES = [
  ["#1f4d3f", "#d9b96a"],
  ["#7c2a22", "#eab48a"],
  ["#1e3556", "#9fc3dd"],
  ["#8a5414", "#f3d9a0"],
  ["#43284f", "#d9a7c7"],
  ["#24272b", "#d8734f"],
  ["#14545e", "#a5d8c8"],
  ["#4b5423", "#dfd58a"],
  ["#74294a", "#f2b8b0"],
] as const;

const PATTERNS = ["rings", "stripes", "scales", "rays", "dots", "diamonds", "sun"] as const;

/** The book's uploaded image, the one at its address, or a cover drawn from its id, so that it keeps its look in every locale and version. */
export function Cover({ book, isMain = false }: { book: Book; isMain?: boolean }): ReactNode {
  const t = useTranslations("book");
  if (book.coverImage) {
    const { alt } = book.coverImage;
    return (
      <div className={styles.cover}>
        <Picture
          image={book.coverImage}
          alt={alt || t("cover", { title: book.title })}
          lang={alt ? fieldLanguage(book, "coverImage").lang : undefined}
          sizes={isMain ? "19rem" : "12rem"}
          priority={isMain}
        />
      </div>
    );
  }
  if (book.cover) {
    return (
      <div className={styles.cover}>
        <Image src={book.cover} alt={t("cover", { title: book.title })} fill unoptimized referrerPolicy="no-referrer" />
      </div>
    );
  }
  const [cloth, ornament] = PALETTES[book.id % PALETTES.length] ?? PALETTES[0];
  const [author] = book.authors;
  return (
    <div aria-hidden className={styles.cover} style={{ "--cloth": cloth, "--ornament": ornament } as CSSProperties}>
      <div className={styles.pattern} data-pattern={PATTERNS[book.id % PATTERNS.length]} />
      {/* Drawn from attributes, so that the title is in the page's text only once. */}
      <div className={`shop-heading ${styles.title}`} data-text={book.title} {...fieldLanguage(book, "title")} />
      <div className={styles.author} data-text={author?.name} {...fieldLanguage(author, "name")} />
    </div>
  );
}
