import type { ReactNode } from "react";
import { RecordForm } from "@/components/admin/form/record-form";
import { newFormView } from "@/lib/admin/form-view";
import { contentLocale } from "@/lib/admin/list-state";
import { resourceView } from "@/lib/admin/describe-site";
import { type AdminPageProps, openResourcePage } from "@/server/admin-page";

export { resourceMetadata as generateMetadata } from "@/server/admin-page";

export default async function NewRecordPage(props: AdminPageProps<{ resource: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const view = await newFormView(context, resource, contentLocale(context, query.locale));
  return <RecordForm resource={resourceView(context, resource)} view={view} />;
}
