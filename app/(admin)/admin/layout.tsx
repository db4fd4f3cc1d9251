import type { Metadata } from "next";
import { cookies } from "next/headers";
import { getLocale, getNow } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { AdminLanguage } from "@/components/admin/admin-language";
import { EarlyInput } from "@/components/admin/early-input/early-input";
import { RecorderScript } from "@/components/admin/early-input/recorder-script";
import { parseTheme, THEME_COOKIE } from "@/components/admin/shell/theme";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { languageAttributes } from "@/lib/localization/display";
import { adminEntries } from "@/lib/messages/admin-words";
import { messageStore } from "@/server/messages";
import "@/components/ui/ui.css";

export const metadata: Metadata = {
  title: { default: config.name, template: `%s · ${config.name}` },
  robots: { index: false },
};

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  const locale = await getLocale();
  const entries = adminEntries(await messageStore(), locale);
  return (
    <html {...languageAttributes(locale)} data-theme={theme} className="scroll-pt-28">
      <body className="ui bg-canvas">
        <RecorderScript />
        <AdminLanguage locale={locale} entries={entries} now={await getNow()} timeZone={config.timeZone}>
          <EarlyInput>{children}</EarlyInput>
        </AdminLanguage>
        <KeepFresh afterLinks={false} />
      </body>
    </html>
  );
}
