import type { ReactNode } from "react";
import { Dashboard } from "@/components/admin/planning/dashboard";
import { dashboardView } from "@/lib/admin/dashboard-view";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Dashboard");

export default async function DashboardPage(props: AdminPageProps): Promise<ReactNode> {
  const { context } = await openPage(props);
  return <Dashboard view={await dashboardView(context)} />;
}
