import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ShowScreen } from "@/components/admin/show/show-screen";
import { resourceView } from "@/lib/admin/describe-site";
import { contentLocale } from "@/lib/admin/list-state";
import { showView } from "@/lib/admin/show-view";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, orNotFound } from "@/server/admin-page";

export { resourceMetadata as generateMetadata } from "@/server/admin-page";

export default async function ShowPage(props: AdminPageProps<{ resource: string; id: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const id = parseId((await props.params).id) ?? notFound();
  const address = { id, version: query.version || undefined, locale: contentLocale(context, query.locale) };
  return (
    <ShowScreen
      resource={resourceView(context, resource)}
      view={await orNotFound(showView(context, resource, address))}
    />
  );
}
