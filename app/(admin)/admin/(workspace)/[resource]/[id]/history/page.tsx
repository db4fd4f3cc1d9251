import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { HistoryScreen } from "@/components/admin/history/history-screen";
import { historyView } from "@/lib/admin/history-view";
import { contentLocale } from "@/lib/admin/list-state";
import { lenientPageNumber } from "@/lib/content/paging";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, orNotFound, titled } from "@/server/admin-page";

export const generateMetadata = titled("History");

export default async function HistoryPage(props: AdminPageProps<{ resource: string; id: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const id = parseId((await props.params).id) ?? notFound();
  const address = { id, version: query.version, locale: contentLocale(context, query.locale) };
  return (
    <HistoryScreen view={await orNotFound(historyView(context, resource, address, lenientPageNumber(query.page)))} />
  );
}
