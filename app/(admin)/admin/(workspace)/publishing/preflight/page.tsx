import type { ReactNode } from "react";
import { PreflightScreen } from "@/components/admin/planning/preflight-screen";
import { lenientPageNumber, slicePage } from "@/lib/content/paging";
import { getEvent } from "@/lib/events/read-events";
import { preflight } from "@/lib/planning/preflight";
import { type AdminPageProps, openPage, orNotFound, titled } from "@/server/admin-page";

export const generateMetadata = titled("Preflight");

export default async function PreflightPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const event = query.event ? await orNotFound(getEvent(context, Number(query.event))) : undefined;
  const findings = await preflight(context, event);
  const page = await slicePage({ page: lenientPageNumber(query.page), limit: 50 }, findings);
  return <PreflightScreen page={page} total={findings.length} event={event} />;
}
