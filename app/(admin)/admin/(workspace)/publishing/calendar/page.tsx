import type { ReactNode } from "react";
import { CalendarScreen } from "@/components/admin/calendar/calendar-screen";
import { calendarView } from "@/lib/admin/calendar-view";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Calendar");

export default async function CalendarPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <CalendarScreen view={await calendarView(context, query)} />;
}
