import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { GridScreen } from "@/components/admin/events/grid-screen";
import { gridView } from "@/lib/admin/grid-view";
import { lenientPageNumber } from "@/lib/content/paging";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openPage, orNotFound, readableResource, titled } from "@/server/admin-page";

export const generateMetadata = titled("Grid");

export default async function GridPage(props: AdminPageProps<{ id: string }>): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const eventId = parseId((await props.params).id) ?? notFound();
  const resource = readableResource(context, query.resource);
  const view = await orNotFound(
    gridView(context, resource, { eventId, field: query.field, page: lenientPageNumber(query.page) }),
  );
  return <GridScreen key={`${resource.name} ${view.field.name} ${view.page}`} view={view} />;
}
