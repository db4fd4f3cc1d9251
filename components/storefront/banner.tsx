import type { RowOf } from "almanac-cms";
import { fieldLanguage } from "almanac-cms/react";
import { Picture } from "almanac-cms/server";
import type { ReactNode } from "react";
import type { banners } from "@/db/schema";
import styles from "./banner.module.css";
import { PlainLink } from "./plain-link";

export function Banner({ banner }: { banner: RowOf<typeof banners> }): ReactNode {
  return (
    <section className={styles.banner} data-tone={banner.tone} {...fieldLanguage(banner, "headline")}>
      {banner.image && (
        <Picture image={banner.image} sizes="6rem" priority lang={fieldLanguage(banner, "image").lang} />
      )}
      <div>
        <h2 className="shop-heading">{banner.headline}</h2>
        {banner.text && <p {...fieldLanguage(banner, "text")}>{banner.text}</p>}
      </div>
      {banner.link && banner.linkText && (
        <PlainLink href={banner.link} {...fieldLanguage(banner, "linkText")}>
          {banner.linkText}
        </PlainLink>
      )}
    </section>
  );
}
