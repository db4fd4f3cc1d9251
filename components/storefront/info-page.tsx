import type { ItemOf } from "almanac-cms";
import { fieldLanguage, RichText } from "almanac-cms/react";
import type { ReactNode } from "react";
import type { infoPages } from "@/db/schema";
import { DownloadLink } from "./download-link";
import styles from "./info-page.module.css";
import { PageBlocks } from "./page-blocks";

export function InfoPage({ page }: { page: ItemOf<typeof infoPages> }): ReactNode {
  const [first, ...others] = page.blocks;
  // A hero at the top takes the title's place.
  const opening = first?.type === "hero" ? first : undefined;
  return (
    <article className={styles.page}>
      {opening && <PageBlocks page={page} blocks={[opening]} isOpening />}
      {(!opening || page.body) && (
        <div className={styles.prose} {...fieldLanguage(page, "body")}>
          {!opening && (
            <h1 className="shop-heading" {...fieldLanguage(page, "title")}>
              {page.title}
            </h1>
          )}
          {page.body && <RichText html={page.body} />}
        </div>
      )}
      <PageBlocks page={page} blocks={opening ? others : page.blocks} />
      {page.download && (
        <div className={styles.download}>
          <DownloadLink file={page.download} />
        </div>
      )}
    </article>
  );
}
