"use client";
import "../ui/without-eval";
import { type ReactNode, useState } from "react";
import { withQuery } from "@/lib/admin/paths";
import type { SiteView } from "@/lib/admin/site-view";
import { ADMIN_PATH, withBase } from "@/lib/base/network/mount-paths";
import type { Entries } from "@/lib/features/messages/admin-words";
import type { Preview } from "@/lib/features/preview/preview";
import { languageAttributes } from "@/lib/model/localization/display";
import { AdminLanguage } from "../admin/admin-language";
import { Interruptions } from "../admin/interruptions";
import { Logo } from "../admin/shell/logo";
import { SiteProvider, useSite } from "../admin/site-context";
import { buttonClass } from "../ui/button";
import { Toasts } from "../ui/toasts";
import { UI_SCOPE } from "../ui/use-portal";
import { useText } from "../ui/use-text";
import { EditModeSwitch } from "./edit-mode-switch";
import { TimeTravel } from "./time-travel";
import "../ui/isolated.css";

export interface Props {
  locale: string;
  preview: Preview | undefined;
}

function Tools({ locale, preview }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <aside
      aria-label={t("Editor’s tools")}
      className="fixed inset-x-2 bottom-3 z-40 mx-auto flex w-fit flex-wrap justify-center gap-1 popup border-edge p-1"
    >
      <a
        href={withBase(withQuery(ADMIN_PATH, { locale }))}
        className={buttonClass({ variant: "quiet", className: "max-sm:px-2" })}
      >
        <Logo size={16} />
        <span className="max-sm:sr-only">{t("Admin")}</span>
      </a>
      {site.locales.some(({ code, mayPreview }) => code === locale && mayPreview) && (
        <TimeTravel locale={locale} preview={preview} />
      )}
      {(site.can("edit-messages") || site.can("edit")) && site.canEditLocale(locale) && (
        <EditModeSwitch locale={locale} preview={preview} />
      )}
    </aside>
  );
}

/** A piece of the admin on a page of the site, in the admin's language and styles. */
export function Toolbar({
  site,
  language,
  words,
  ...props
}: Props & { site: SiteView; language: string; words: Entries }): ReactNode {
  // The page's own "now" is the instant travelled to.
  const [today] = useState(() => new Date());
  return (
    <AdminLanguage locale={language} entries={words} now={today} timeZone={site.timeZone}>
      <SiteProvider site={site}>
        <div className={UI_SCOPE} data-almanac-tools {...languageAttributes(language)}>
          <Interruptions>
            <Tools {...props} />
          </Interruptions>
          <Toasts />
        </div>
      </SiteProvider>
    </AdminLanguage>
  );
}
