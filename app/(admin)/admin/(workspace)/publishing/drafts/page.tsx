import type { ReactNode } from "react";
import { DraftsScreen } from "@/components/admin/drafts/drafts-screen";
import { draftView } from "@/lib/admin/draft-view";
import { lenientPageNumber } from "@/lib/content/paging";
import { countDrafts, listDrafts } from "@/lib/drafts/read-drafts";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";

export const generateMetadata = titled("Drafts");

export default async function DraftsPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  const page = await listDrafts(context, { page: lenientPageNumber(query.page), limit: 100 });
  const items = await Promise.all(page.items.map((placed) => draftView(context, placed)));
  return <DraftsScreen page={{ ...page, items }} total={await countDrafts(context)} />;
}
