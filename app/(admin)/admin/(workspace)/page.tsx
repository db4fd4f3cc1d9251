import type { ReactNode } from "react";
import { Dashboard } from "@/components/admin/planning/dashboard";
import { NoResources } from "@/components/admin/planning/no-resources";
import { dashboardView } from "@/lib/admin/dashboard-view";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Dashboard");

export default async function DashboardPage(props: AdminPageProps): Promise<ReactNode> {
  const { context } = await openPage(props);
  if (context.config.resources.length === 0) return <NoResources />;
  return <Dashboard view={await dashboardView(context)} />;
}
