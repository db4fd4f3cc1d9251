import type { ReactNode } from "react";
import { CoverageScreen } from "@/components/admin/translation/coverage-screen";
import { translationCoverage } from "@/lib/translation/coverage";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Coverage");

export default async function CoveragePage(props: AdminPageProps): Promise<ReactNode> {
  const { context } = await openPage(props);
  return <CoverageScreen coverage={await translationCoverage(context)} />;
}
