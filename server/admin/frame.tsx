import "server-only";
import { cookies } from "next/headers";
import type { ComponentType, ReactNode } from "react";
import { RecorderScript } from "@/components/admin/early-input/recorder-script";
import { AdminRoot } from "@/components/admin/shell/admin-root";
import { parseTheme, THEME_COOKIE } from "@/components/admin/shell/theme";
import { siteView } from "@/lib/admin/describe-site";
import { adminEntries } from "@/lib/features/messages/admin-words";
import { requestEngine } from "../engine";
import { adminLanguage, everydayMessages } from "../messages";
import { userContext } from "../session";

export interface AdminLayoutProps {
  /** What `defineAdmin` gives in almanac.admin.tsx. */
  plugins: ComponentType<{ children: ReactNode }>;
  children: ReactNode;
}

/** What both of the admin's layouts put around its pages. */
export async function AdminFrame({ plugins, children }: AdminLayoutProps): Promise<ReactNode> {
  const [{ config, now }, context, locale] = await Promise.all([requestEngine(), userContext(), adminLanguage()]);
  return (
    <>
      <RecorderScript />
      <AdminRoot
        language={{
          locale,
          entries: adminEntries(await everydayMessages(), locale),
          now: now(),
          timeZone: config.timeZone,
        }}
        theme={parseTheme((await cookies()).get(THEME_COOKIE)?.value)}
        site={context && siteView(context)}
        Plugins={plugins}
      >
        {children}
      </AdminRoot>
    </>
  );
}
