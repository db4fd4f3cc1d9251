"use client";
import type { ReactNode } from "react";
import type { FormView } from "@/lib/admin/form-view";
import { rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import { ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { DraftNotice } from "../drafts/draft-notice";
import { useSite } from "../site-context";
import { FallbackNotice } from "./fallback-notice";

/** Says what the form is showing, where that is not simply the row. */
export function FormNotices({ resource, view }: { resource: ResourceView; view: FormView }): ReactNode {
  const t = useText();
  const site = useSite();
  const { row, draft, locale } = view;
  if (row && view.isFallback) return <FallbackNotice resource={resource.name} row={row} locale={locale} />;
  const mayFix = view.mayWrite || (view.mayEdit && resource.needsApproval && site.can("publish", resource.name));
  if (draft) return <DraftNotice draft={draft} mayEdit={view.mayEdit} mayFix={mayFix} />;
  if (!view.mayEdit) return <Notice tone="info">{t("You may not change this row.")}</Notice>;
  if (row && view.isDraftAside) {
    return (
      <Notice tone="info" action={<ButtonLink href={rowPath(resource.name, row)}>{t("Open the draft")}</ButtonLink>}>
        {t("This is the row without its draft. Saving it leaves the draft aside.")}
      </Notice>
    );
  }
  if (row || !resource.traits.locale) return null;
  return (
    <Notice tone="info">
      {t("This record begins in {locale}. Once it is saved, you can localize it.", {
        locale: site.localeName(locale),
      })}
    </Notice>
  );
}
