import type { ItemOf } from "almanac-cms";
import { fieldLanguage, RichText } from "almanac-cms/react";
import type { ReactNode } from "react";
import type { infoPages } from "@/db/schema";
import { DownloadLink } from "./download-link";
import styles from "./info-page.module.css";
import { PageBlocks, splitOpening } from "./page-blocks";

export function InfoPage({ page }: { page: ItemOf<typeof infoPages> }): ReactNode {
  const { opening, rest } = splitOpening(page);
  const hasHero = opening.length > 0;
  return (
    <article className={styles.page}>
      <PageBlocks page={page} blocks={opening} isOpening />
      {(!hasHero || page.body) && (
        <div className={styles.prose} {...fieldLanguage(page, "body")}>
          {!hasHero && (
            <h1 className="shop-heading" {...fieldLanguage(page, "title")}>
              {page.title}
            </h1>
          )}
          {page.body && <RichText html={page.body} />}
        </div>
      )}
      <PageBlocks page={page} blocks={rest} />
      {page.download && (
        <div className={styles.download}>
          <DownloadLink file={page.download} />
        </div>
      )}
    </article>
  );
}
