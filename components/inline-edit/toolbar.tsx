"use client";
import { NextIntlClientProvider } from "next-intl";
import { type ReactNode, useState } from "react";
import { ADMIN_PATH, withQuery } from "@/lib/admin/paths";
import { ADMIN_LOCALE, type SiteView } from "@/lib/admin/site-view";
import { languageAttributes } from "@/lib/localization/display";
import type { EditableMessage } from "@/lib/messages/editable";
import type { Preview } from "@/lib/preview/preview";
import { SignInAgain } from "../admin/session/sign-in-again";
import { Logo } from "../admin/shell/logo";
import { SiteProvider, useSite } from "../admin/site-context";
import { buttonClass } from "../ui/button";
import { Toasts } from "../ui/toasts";
import { useText } from "../ui/use-text";
import { EditModeButton } from "./edit-mode-button";
import { MessageEditing } from "./message-editing";
import { TimeTravel } from "./time-travel";
import "../ui/ui.css";

interface Props {
  locale: string;
  /** Given in edit mode. */
  messages: readonly EditableMessage[] | undefined;
  preview: Preview | undefined;
}

function Tools({ locale, messages, preview }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <aside
      aria-label={t("Editor’s tools")}
      className="fixed inset-x-2 bottom-3 z-40 mx-auto flex w-fit flex-wrap justify-center gap-1 popup border-edge p-1"
    >
      <a
        href={withQuery(ADMIN_PATH, { locale })}
        className={buttonClass({ variant: "quiet", className: "max-sm:px-2" })}
      >
        <Logo size={16} />
        <span className="max-sm:sr-only">{t("Admin")}</span>
      </a>
      {site.locales.some(({ code, mayPreview }) => code === locale && mayPreview) && (
        <TimeTravel locale={locale} preview={preview} />
      )}
      {messages && <MessageEditing locale={locale} messages={messages} />}
      {site.can("edit-messages") && site.canEditLocale(locale) && <EditModeButton isOn={messages !== undefined} />}
    </aside>
  );
}

/** A piece of the admin on a page of the site, in the admin's language and styles. */
export function Toolbar({ site, ...props }: Props & { site: SiteView }): ReactNode {
  // The page's own "now" is the instant travelled to.
  const [today] = useState(() => new Date());
  return (
    <NextIntlClientProvider locale={ADMIN_LOCALE} now={today}>
      <SiteProvider site={site}>
        <div className="ui" {...languageAttributes(ADMIN_LOCALE)}>
          <SignInAgain>
            <Tools {...props} />
          </SignInAgain>
          <Toasts />
        </div>
      </SiteProvider>
    </NextIntlClientProvider>
  );
}
