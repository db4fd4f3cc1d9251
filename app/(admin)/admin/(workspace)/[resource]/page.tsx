import { cookies } from "next/headers";
import { notFound, redirect } from "next/navigation";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { RecordList } from "@/components/admin/list/record-list";
import { PluginPage } from "@/components/admin/plugins/admin-plugins";
import { can } from "@/lib/access/context";
import { pluginPages } from "@/lib/admin/describe-site";
import { listSelection, listState } from "@/lib/admin/list-state";
import { listView } from "@/lib/admin/list-view";
import { columnsCookie, firstValues, newRecordPath, rowPath } from "@/lib/admin/paths";
import { versionsView } from "@/lib/admin/versions-view";
import { countHeadlines, headlineIds } from "@/lib/content/headlines";
import { recordRows } from "@/lib/content/record-rows";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, orNotFound, undefinedIfMissing } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export { resourceMetadata as generateMetadata } from "@/server/admin-page";

type Props = AdminPageProps<{ resource: string }>;

async function list(props: Props): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const state = listState(context, resource, {
    columns: (await cookies()).get(columnsCookie(resource.name))?.value,
    ...query,
  });
  const { locale } = state;
  if (resource.isSingle) {
    const [id] = await headlineIds(context, resource, { locale }, 1);
    redirect(id ? rowPath(resource.name, { id, locale }) : newRecordPath(resource.name, locale));
  }
  const view = await listView(context, resource, state);
  const id = resource.traits.version ? parseId(query.versions) : undefined;
  const rows = id === undefined ? undefined : await recordRows(context, resource, id).catch(undefinedIfMissing);
  return (
    <RecordList
      key={resource.name}
      name={resource.name}
      view={view}
      total={countHeadlines(context, resource, listSelection(context, resource, state)).catch(() => undefined)}
      versions={rows && versionsView(context, resource, rows, locale)}
    />
  );
}

/** A resource's list, or a plugin's page. */
export default async function NamedPage(props: Props): Promise<ReactNode> {
  const { resource: name } = await props.params;
  const page = pluginPages({ config }).get(name);
  if (!page) return list(props);
  const context = await adminContext();
  if (!can(context, page.right ?? "read")) notFound();
  return (
    <PluginPage
      name={name}
      data={page.load && (await orNotFound(page.load(context, firstValues(await props.searchParams))))}
    />
  );
}
