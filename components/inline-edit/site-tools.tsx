import type { ReactNode } from "react";
import { siteView } from "@/lib/admin/describe-site";
import { adminEntries } from "@/lib/features/messages/admin-words";
import { adminLanguage, everydayMessages } from "@/server/messages";
import { currentPreview } from "@/server/preview";
import { prober } from "@/server/probe";
import { userContext } from "@/server/session";
import { LazyToolbar } from "./lazy-toolbar";

/** The editor's tools on a page of the site. For a visitor this is nothing. */
export async function SiteTools({ locale }: { locale: string }): Promise<ReactNode> {
  const context = await userContext();
  if (!context || (await prober())) return null;
  const preview = await currentPreview(locale);
  if (preview?.isLive)
    return (
      <>
        {/* The page's own requests name the preview by their referrer, whatever policy the site has. */}
        <meta name="referrer" content="strict-origin-when-cross-origin" data-almanac-live />
        <LazyToolbar isLive />
      </>
    );
  const language = await adminLanguage();
  return (
    <LazyToolbar
      site={siteView(context)}
      language={language}
      words={adminEntries(await everydayMessages(), language)}
      locale={locale}
      preview={preview?.modes}
    />
  );
}
