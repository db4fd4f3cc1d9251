import config from "almanac-cms/site-config";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PluginPage } from "@/components/admin/plugins/admin-plugins";
import {
  CompareScreen,
  HistoryScreen,
  RecordForm,
  RecordList,
  ShowScreen,
  TreeScreen,
} from "@/components/admin/screens";
import { formOfThread, threadsView } from "@/lib/admin/comments-view";
import { compareView } from "@/lib/admin/compare-view";
import { pluginPages, resourceView } from "@/lib/admin/describe-site";
import { formView, newFormView } from "@/lib/admin/form-view";
import { historyView } from "@/lib/admin/history-view";
import { listView } from "@/lib/admin/list-view";
import { columnsCookie, newRecordPath, rowPath } from "@/lib/admin/paths";
import { showView } from "@/lib/admin/show-view";
import { versionsView } from "@/lib/admin/versions-view";
import { undefinedIfMissing } from "@/lib/base/errors/almanac-error";
import { countHeadlines, headlineIds } from "@/lib/content/reads/headlines";
import { lenientPageNumber } from "@/lib/content/reads/paging";
import { recordRows } from "@/lib/content/reads/record-rows";
import { contentLocale, listSelection, listState } from "@/lib/features/lists/list-state";
import { findResource } from "@/lib/model/config/find-resource";
import type { Resource } from "@/lib/model/types";
import { parseId } from "@/lib/schema/row";
import { treeView } from "../../lib/admin/tree-view";
import { adminWording } from "../messages";
import { idOf, missing, readableResource, type Screen, type Screens, titled, type Values, type Visit } from "./screen";

type ResourceVisit = Visit & { resource: Resource; locale: string };

async function labelOf({ resource: name = "" }: Values): Promise<string | undefined> {
  const label = (findResource(config, name) ?? pluginPages({ config }).get(name))?.label;
  return label && (await adminWording()).label(label);
}

function resourceVisit(visit: Visit): ResourceVisit {
  const { context, params, query } = visit;
  const resource = readableResource(context, params.resource);
  return { ...visit, resource, locale: contentLocale(context, query.locale) };
}

const ofResource = (title: Screen["title"], render: (visit: ResourceVisit) => Promise<ReactNode>): Screen => ({
  title,
  render: (visit) => render(resourceVisit(visit)),
});

const rowOf = (visit: ResourceVisit): { id: number; version: string | undefined; locale: string } => ({
  id: idOf(visit),
  version: visit.query.version || undefined,
  locale: visit.locale,
});

async function list({ context, resource, query }: ResourceVisit): Promise<ReactNode> {
  const columns = (await cookies()).get(columnsCookie(resource.name))?.value;
  const state = listState(context, resource, { columns, ...query });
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
      name={resource.name}
      view={view}
      total={countHeadlines(context, resource, listSelection(context, resource, state)).catch(() => undefined)}
      versions={rows && versionsView(context, resource, rows, locale)}
    />
  );
}

export const recordScreens: Screens = {
  // A resource's list, or a plugin's page.
  ":resource": {
    title: labelOf,
    needs: ({ resource = "" }) => pluginPages({ config }).get(resource)?.right ?? "read",
    async render(visit) {
      const { resource: name = "" } = visit.params;
      const page = pluginPages({ config }).get(name);
      if (!page) return list(resourceVisit(visit));
      return <PluginPage name={name} data={await page.load?.(visit.context, visit.query)} />;
    },
  },
  ":resource/new": ofResource(labelOf, async ({ context, resource, locale, query }) => (
    <RecordForm
      resource={resourceView(context, resource)}
      view={await newFormView(context, resource, locale, parseId(query.parent))}
    />
  )),
  ":resource/tree": ofResource(labelOf, async ({ context, resource, locale }) =>
    resource.parentField ? (
      <TreeScreen resource={resource.name} view={await treeView(context, resource, locale)} />
    ) : (
      missing()
    ),
  ),
  ":resource/:id": ofResource(labelOf, async (visit) => {
    const { context, resource, query, locale } = visit;
    const linked = await formOfThread(context, resource, idOf(visit), query);
    if (linked) redirect(linked);
    const view = await formView(context, resource, { ...rowOf(visit), withoutDraft: query.draft === "aside" });
    const key = `${view.row?.rowId} ${locale} ${query.draft}`;
    const threads = await threadsView(context, resource, idOf(visit));
    return <RecordForm key={key} resource={resourceView(context, resource)} view={view} threads={threads} />;
  }),
  ":resource/:id/show": ofResource(labelOf, async (visit) => {
    const { context, resource } = visit;
    const view = await showView(context, resource, rowOf(visit));
    return <ShowScreen resource={resourceView(context, resource)} view={view} />;
  }),
  ":resource/:id/history": ofResource(titled("History"), async (visit) => {
    const { context, resource, query } = visit;
    return <HistoryScreen view={await historyView(context, resource, rowOf(visit), lenientPageNumber(query.page))} />;
  }),
  ":resource/:id/compare": ofResource(titled("Compare versions"), async (visit) => {
    const { context, resource, query, locale } = visit;
    const wanted = { id: idOf(visit), left: query.left, right: query.right, locale };
    return <CompareScreen resource={resource.name} view={await compareView(context, resource, wanted)} />;
  }),
};
