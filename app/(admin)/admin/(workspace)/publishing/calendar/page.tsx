import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CalendarScreen } from "@/components/admin/calendar/calendar-screen";
import { calendarView } from "@/lib/admin/calendar-view";
import { type AdminPageProps, openPage } from "@/server/admin-page";

export const metadata: Metadata = { title: "Calendar" };

export default async function CalendarPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <CalendarScreen view={await calendarView(context, query)} />;
}
