import type { Metadata } from "next";
import { cookies } from "next/headers";
import { NextIntlClientProvider } from "next-intl";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { parseTheme, THEME_COOKIE } from "@/components/admin/shell/theme";
import { languageAttributes } from "@/lib/localization/display";
import "@/components/ui/ui.css";

export const metadata: Metadata = {
  title: { default: config.name, template: `%s · ${config.name}` },
  robots: { index: false },
};

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <html {...languageAttributes(await getLocale())} data-theme={theme} className="scroll-pt-28">
      <body className="ui bg-canvas">
        <NextIntlClientProvider>{children}</NextIntlClientProvider>
      </body>
    </html>
  );
}
