import type { RowOf } from "almanac-cms";
import { fieldLanguage, RichText } from "almanac-cms/react";
import type { ReactNode } from "react";
import type { infoPages } from "@/db/schema";
import { DownloadLink } from "./download-link";
import styles from "./info-page.module.css";

export function InfoPage({ page }: { page: RowOf<typeof infoPages> }): ReactNode {
  return (
    <article className={styles.page} {...fieldLanguage(page, "body")}>
      <h1 className="shop-heading" {...fieldLanguage(page, "title")}>
        {page.title}
      </h1>
      {page.body && <RichText html={page.body} />}
      {page.download && <DownloadLink file={page.download} />}
    </article>
  );
}
