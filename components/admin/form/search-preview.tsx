"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { previewUrl } from "../../../lib/features/media/urls";
import { SEO_FIELDS } from "../../../lib/model/fields/seo-fields";
import { languageAttributes } from "../../../lib/model/localization/display";
import type { ImageValue } from "../../../lib/schema/media/value";
import { Card } from "../../ui/card";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import type { RecordFormState } from "./record-form-state";

/** Where search engines commonly cut a text off. */
const LIMITS = { title: 60, description: 160 };

const cut = (text: string, limit: number): string =>
  [...text].length > limit ? `${[...text].slice(0, limit - 1).join("")}…` : text;

/** The page as a search result and as a shared link, from what the form holds. */
export function SearchPreview({ resource, view }: RecordFormState): ReactNode {
  const t = useText();
  const name = [resource.titleField, ...SEO_FIELDS];
  const [own, seoTitle, description = "", image, noindex] = useWatch({ name }) as [
    string,
    string,
    string,
    ImageValue | null,
    boolean,
  ];
  const title = seoTitle || own || t("Untitled");
  const isCut = [...title].length > LIMITS.title || [...description].length > LIMITS.description;
  return (
    <Card title={t("Search preview")}>
      <div className="grid grid-cols-1 gap-3 p-4">
        <div {...languageAttributes(view.locale)} className="wrap-anywhere">
          {view.siteAddress && (
            <p dir="ltr" className="truncate text-xs text-muted">
              {decodeURI(view.siteAddress)}
            </p>
          )}
          <p dir="auto" className="text-[1rem] leading-snug text-accent">
            {cut(title, LIMITS.title)}
          </p>
          <p dir="auto" className="mt-0.5 text-sm text-muted">
            {cut(description, LIMITS.description)}
          </p>
        </div>
        {image?.key && (
          // eslint-disable-next-line @next/next/no-img-element -- It is a rendition already.
          <img
            alt=""
            src={previewUrl(image, "small")}
            className="aspect-1200/630 w-full rounded-md border object-cover"
          />
        )}
        {!description && !noindex && (
          <p className="text-xs text-muted">{t("Without a description, search engines pick words from the page.")}</p>
        )}
        {isCut && <p className="text-xs text-muted">{t("Search engines may cut it off, as here.")}</p>}
        {noindex && <Notice tone="info">{t("Search engines are asked not to list this page.")}</Notice>}
      </div>
    </Card>
  );
}
