import type { ReactNode } from "react";
import { ActivityScreen } from "@/components/admin/history/activity-screen";
import { findResource } from "@/lib/config/find-resource";
import { lenientPageNumber } from "@/lib/content/paging";
import { listActivity } from "@/lib/history/activity";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Activity");

export default async function ActivityPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const resource = findResource(context.config, query.resource ?? "");
  const page = await listActivity(context, {
    tableName: resource?.tableName,
    page: lenientPageNumber(query.page),
    limit: 50,
  });
  return <ActivityScreen page={page} resource={resource?.name} />;
}
