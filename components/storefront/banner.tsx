import type { ReactNode } from "react";
import type { banners } from "@/db/schema";
import type { RowOf } from "@/lib";
import { languageAttributes } from "@/lib/localization/display";
import { Picture } from "../media/picture";
import styles from "./banner.module.css";

export function Banner({ banner }: { banner: RowOf<typeof banners> }): ReactNode {
  return (
    <section className={styles.banner} data-tone={banner.tone} {...languageAttributes(banner.locale)}>
      {banner.image && <Picture image={banner.image} sizes="6rem" priority />}
      <div>
        <h2 className="shop-heading">{banner.headline}</h2>
        {banner.text && <p>{banner.text}</p>}
      </div>
      {banner.link && banner.linkText && <a href={banner.link}>{banner.linkText}</a>}
    </section>
  );
}
