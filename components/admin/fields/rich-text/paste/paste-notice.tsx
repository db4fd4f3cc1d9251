"use client";
import { X } from "lucide-react";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "../../../../ui/button";
import { Notice } from "../../../../ui/notice";
import { useText } from "../../../../ui/use-text";
import type { Loss } from "./losses";

export function PasteNotice({ losses, onClose }: { losses: readonly Loss[]; onClose: () => void }): ReactNode {
  const t = useText();
  const names: Record<Loss, string> = {
    pictures: t("pictures"),
    embeds: t("videos and embedded content"),
    comments: t("comments"),
    hidden: t("hidden or deleted text"),
    links: t("links to files or bookmarks"),
    looks: t("fonts and colors"),
    alignment: t("alignment"),
    scripts: t("superscript and subscript"),
    rules: t("dividing lines"),
    innerTables: t("the grid of tables inside tables"),
  };
  const list = new Intl.ListFormat(useLocale()).format(losses.map((loss) => names[loss]));
  return (
    <Notice tone="info">
      <div className="flex items-start gap-2">
        <p className="flex-1">
          {t("Pasted without {list}.", { list })}{" "}
          {losses.includes("pictures") && t("Paste each picture by itself, or add it with the Image button.")}
        </p>
        <Button variant="quiet" square className="-my-1.5 -me-2" aria-label={t("Dismiss")} onClick={onClose}>
          <X />
        </Button>
      </div>
    </Notice>
  );
}
