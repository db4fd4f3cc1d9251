import type { ReactNode } from "react";
import { TrashScreen } from "@/components/admin/history/trash-screen";
import { lenientPageNumber } from "@/lib/content/paging";
import { listTrash } from "@/lib/trash/deletions";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Trash");

export default async function TrashPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  return <TrashScreen page={await listTrash(context, { page: lenientPageNumber(query.page) })} now={context.now()} />;
}
