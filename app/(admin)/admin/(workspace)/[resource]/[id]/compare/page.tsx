import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { CompareScreen } from "@/components/admin/versions/compare-screen";
import { compareView } from "@/lib/admin/compare-view";
import { contentLocale } from "@/lib/admin/list-state";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, orNotFound, titled } from "@/server/admin-page";

export const generateMetadata = titled("Compare versions");

export default async function ComparePage(props: AdminPageProps<{ resource: string; id: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const id = parseId((await props.params).id) ?? notFound();
  const wanted = { id, left: query.left, right: query.right, locale: contentLocale(context, query.locale) };
  return <CompareScreen resource={resource.name} view={await orNotFound(compareView(context, resource, wanted))} />;
}
