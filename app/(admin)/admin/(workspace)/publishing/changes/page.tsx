import type { ReactNode } from "react";
import { DifferencesScreen } from "@/components/admin/planning/differences-screen";
import { differencesView } from "@/lib/admin/differences-view";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("What changes");

export default async function ChangesPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <DifferencesScreen view={await differencesView(context, query)} />;
}
