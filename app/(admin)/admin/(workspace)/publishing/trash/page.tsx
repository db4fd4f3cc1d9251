import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TrashScreen } from "@/components/admin/history/trash-screen";
import { lenientPageNumber } from "@/lib/content/paging";
import { listTrash } from "@/lib/trash/deletions";
import { type AdminPageProps, openPage } from "@/server/admin-page";

export const metadata: Metadata = { title: "Trash" };

export default async function TrashPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <TrashScreen page={await listTrash(context, { page: lenientPageNumber(query.page) })} now={context.now()} />;
}
