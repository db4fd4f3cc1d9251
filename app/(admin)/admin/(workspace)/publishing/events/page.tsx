import type { ReactNode } from "react";
import { EventsScreen } from "@/components/admin/events/events-screen";
import { summarizeEvents } from "@/lib/admin/event-view";
import { lenientPageNumber } from "@/lib/content/paging";
import { listEvents } from "@/lib/events/read-events";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Events");

export default async function EventsPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const page = await listEvents(context, { page: lenientPageNumber(query.page) });
  return <EventsScreen page={{ ...page, items: await summarizeEvents(context, page.items) }} />;
}
