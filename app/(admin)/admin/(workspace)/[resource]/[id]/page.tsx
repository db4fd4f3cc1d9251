import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { RecordForm } from "@/components/admin/form/record-form";
import { formView } from "@/lib/admin/form-view";
import { contentLocale } from "@/lib/admin/list-state";
import { resourceView } from "@/lib/admin/describe-site";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, orNotFound } from "@/server/admin-page";

export { resourceMetadata as generateMetadata } from "@/server/admin-page";

export default async function RowPage(props: AdminPageProps<{ resource: string; id: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const id = parseId((await props.params).id) ?? notFound();
  const locale = contentLocale(context, query.locale);
  const view = await orNotFound(
    formView(context, resource, {
      id,
      version: query.version || undefined,
      locale,
      withoutDraft: query.draft === "aside",
    }),
  );
  return (
    <RecordForm
      key={`${view.row?.rowId} ${locale} ${query.draft}`}
      resource={resourceView(context, resource)}
      view={view}
    />
  );
}
