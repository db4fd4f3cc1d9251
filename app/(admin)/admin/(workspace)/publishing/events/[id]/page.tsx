import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { EventScreen } from "@/components/admin/events/event-screen";
import { eventView } from "@/lib/admin/event-view";
import { lenientPageNumber } from "@/lib/content/paging";
import { preflight } from "@/lib/planning/preflight";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openPage, orNotFound, titled } from "@/server/admin-page";

export const generateMetadata = titled("Event");

export default async function EventPage(props: AdminPageProps<{ id: string }>): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const id = parseId((await props.params).id) ?? notFound();
  const view = await orNotFound(
    eventView(context, id, { resource: query.resource, page: lenientPageNumber(query.page) }),
  );
  const findings = view.event.phase === "expired" ? [] : await preflight(context, view.event);
  return <EventScreen key={id} view={view} findings={findings.slice(0, 5)} findingCount={findings.length} />;
}
