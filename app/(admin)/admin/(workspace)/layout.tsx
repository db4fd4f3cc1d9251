import type { ReactNode } from "react";
import { AdminPlugins } from "@/almanac.admin";
import { SignInAgain } from "@/components/admin/session/sign-in-again";
import { Shell } from "@/components/admin/shell/shell";
import { SiteProvider } from "@/components/admin/site-context";
import { Toasts } from "@/components/ui/toasts";
import { siteView } from "@/lib/admin/describe-site";
import { adminContext } from "@/server/session";

export default async function WorkspaceLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <SiteProvider site={siteView(await adminContext())}>
      <SignInAgain>
        <AdminPlugins>
          <Shell>{children}</Shell>
        </AdminPlugins>
      </SignInAgain>
      <Toasts />
    </SiteProvider>
  );
}
