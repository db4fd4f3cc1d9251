import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DifferencesScreen } from "@/components/admin/planning/differences-screen";
import { differencesView } from "@/lib/admin/differences-view";
import { type AdminPageProps, openPage } from "@/server/admin-page";

export const metadata: Metadata = { title: "What changes" };

export default async function ChangesPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <DifferencesScreen view={await differencesView(context, query)} />;
}
