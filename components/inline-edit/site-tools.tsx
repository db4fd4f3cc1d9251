import type { ReactNode } from "react";
import { siteView } from "@/lib/admin/describe-site";
import { messagesInEditMode } from "@/server/edit-mode";
import { requestEngine } from "@/server/engine";
import { currentPreview } from "@/server/preview";
import { currentActor } from "@/server/session";
import { LazyToolbar } from "./lazy-toolbar";

/** The editor's tools on a page of the site. For a visitor this is nothing. */
export async function SiteTools({ locale }: { locale: string }): Promise<ReactNode> {
  const actor = await currentActor();
  if (!actor) return null;
  const site = siteView({ ...(await requestEngine()), actor });
  return (
    <LazyToolbar
      site={site}
      locale={locale}
      messages={await messagesInEditMode(locale)}
      preview={(await currentPreview(locale))?.modes}
    />
  );
}
