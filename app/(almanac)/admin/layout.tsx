import { AdminLayout } from "almanac-cms/mount/root-layout";
import type { ReactNode } from "react";
import { AdminPlugins } from "@/almanac.admin";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <AdminLayout plugins={AdminPlugins}>{children}</AdminLayout>;
}
