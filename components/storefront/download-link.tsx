import type { FileValue } from "almanac-cms";
import { fileUrl, languageAttributes, readableSize } from "almanac-cms/react";
import { Download } from "lucide-react";
import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import styles from "./download-link.module.css";

export function DownloadLink({ file }: { file: FileValue }): ReactNode {
  const t = useTranslations("shop");
  const size = useFormatter().number(...readableSize(file.size));
  return (
    <p className={styles.download} {...languageAttributes(useLocale())}>
      <Download aria-hidden size={20} />
      <a href={fileUrl(file)} download>
        <bdi>{file.name}</bdi>
      </a>
      <small>{t("download", { size })}</small>
    </p>
  );
}
