import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { IS_LOCALIZED } from "@/lib/base/network/mount-paths";
import { languageAttributes } from "@/lib/model/localization/display";
import { adminLanguage, getText } from "@/server/messages";
import { performAction } from "@/server/perform";
import { currentPreview } from "@/server/preview";
import { previewNotes } from "@/server/preview-notes";
import styles from "./preview-banner.module.css";

const endPreview = performAction.bind(null, "preview.end", {}) as () => Promise<never>;

/**
 * Marks every page that is not what visitors see. It needs no script, since a link's holder gets none. `locale` is the
 * one that the page reads content in. The default is that of a localized site's address, or else the global one.
 */
export async function PreviewBanner({ locale }: { locale?: string }): Promise<ReactNode> {
  const market = locale ?? (IS_LOCALIZED ? await getLocale() : undefined);
  const preview = await currentPreview(market);
  if (!preview || preview.isLive) return null;
  const [language, t] = await Promise.all([adminLanguage(), getText()]);
  return (
    <aside aria-label={t("Preview")} className={styles.banner} {...languageAttributes(language)}>
      <meta name="robots" content="noindex, nofollow" />
      <p>
        <strong>{t("Preview")}</strong> {await previewNotes(preview.modes, market)}
      </p>
      <form action={endPreview}>
        <button>{t("Back to the live site")}</button>
      </form>
    </aside>
  );
}
