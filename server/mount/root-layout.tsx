import type { ReactNode } from "react";
import { languageAttributes } from "@/lib/model/localization/display";
import { AdminFrame, type AdminLayoutProps } from "../admin/frame";
import { adminLanguage } from "../messages";
import "@/components/ui/ui.css";

/** The admin as a document of its own, for an app that has no `app/layout.tsx`. */
export async function AdminLayout(props: AdminLayoutProps): Promise<ReactNode> {
  return (
    <html {...languageAttributes(await adminLanguage())}>
      <body>
        <AdminFrame {...props} />
      </body>
    </html>
  );
}
