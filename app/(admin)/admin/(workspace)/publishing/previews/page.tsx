import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PreviewLinksScreen } from "@/components/admin/previews/preview-links-screen";
import { canSharePreviews } from "@/lib/access/seen";
import { lenientPageNumber } from "@/lib/content/paging";
import { isWorking, linkPath, listPreviewLinks } from "@/lib/preview/links";
import { type AdminPageProps, openPage, titled } from "@/server/admin-page";
import { linkSecret } from "@/server/preview";

export const generateMetadata = titled("Preview links");

export default async function PreviewLinksPage(props: AdminPageProps): Promise<ReactNode> {
  const { context, query } = await openPage(props);
  if (!canSharePreviews(context)) notFound();
  const page = await listPreviewLinks(context, { page: lenientPageNumber(query.page) });
  const items = page.items.map((link) => ({
    ...link,
    url: isWorking(link, context.now()) ? linkPath(link, linkSecret()) : undefined,
  }));
  return <PreviewLinksScreen page={{ ...page, items }} />;
}
