import type { ReactNode } from "react";
import { RecordList } from "@/components/admin/list/record-list";
import { listState, listView } from "@/lib/admin/list-view";
import { resourceView } from "@/lib/admin/describe-site";
import { versionsView } from "@/lib/admin/versions-view";
import { countHeadlines } from "@/lib/content/headlines";
import { recordRows } from "@/lib/content/record-rows";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, openResourcePage, undefinedIfMissing } from "@/server/admin-page";

export { resourceMetadata as generateMetadata } from "@/server/admin-page";

export default async function ListPage(props: AdminPageProps<{ resource: string }>): Promise<ReactNode> {
  const { context, resource, query } = await openResourcePage(props);
  const state = listState(context, resource, query);
  const view = await listView(context, resource, state);
  const id = resource.traits.version ? parseId(query.versions) : undefined;
  const rows = id === undefined ? undefined : await recordRows(context, resource, id).catch(undefinedIfMissing);
  return (
    <RecordList
      key={resource.name}
      resource={resourceView(context, resource)}
      view={view}
      total={countHeadlines(context, resource, { locale: state.locale, mode: state.mode, search: state.q }).catch(
        () => undefined,
      )}
      versions={rows && versionsView(context, resource, rows, state.locale)}
    />
  );
}
