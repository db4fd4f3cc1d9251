import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CoverageScreen } from "@/components/admin/translation/coverage-screen";
import { translationCoverage } from "@/lib/translation/coverage";
import { type AdminPageProps, openPage } from "@/server/admin-page";

export const metadata: Metadata = { title: "Coverage" };

export default async function CoveragePage(props: AdminPageProps): Promise<ReactNode> {
  const { context } = await openPage(props);
  return <CoverageScreen coverage={await translationCoverage(context)} />;
}
