import * as Show from "@/components/admin/screens";
import { calendarView } from "@/lib/admin/calendar-view";
import { dashboardView } from "@/lib/admin/dashboard-view";
import { differencesView } from "@/lib/admin/differences-view";
import { draftView } from "@/lib/admin/draft-view";
import { eventView, summarizeEvents } from "@/lib/admin/event-view";
import { gridView } from "@/lib/admin/grid-view";
import { countDrafts, listDrafts } from "@/lib/content/drafts/read-drafts";
import { listActivity } from "@/lib/content/history/activity";
import { lenientPageNumber, slicePage } from "@/lib/content/reads/paging";
import { getEvent, listEvents } from "@/lib/features/events/read-events";
import { preflight } from "@/lib/features/planning/preflight";
import { isWorking, linkPath, listPreviewLinks } from "@/lib/features/preview/links";
import { listTrash } from "@/lib/features/trash/deletions";
import { canSharePreviews } from "@/lib/model/access/seen";
import { findResource } from "@/lib/model/config/find-resource";
import { linkSecret } from "../preview";
import { idOf, missing, readableResource, type Screens, titled, type Values } from "./screen";

const paging = (query: Values): { page: number } => ({ page: lenientPageNumber(query.page) });

export const publishingScreens: Screens = {
  "": {
    title: titled("Dashboard"),
    render: async ({ context }) =>
      context.config.resources.length === 0 ? (
        <Show.NoResources folder={context.config.folder} />
      ) : (
        <Show.Dashboard view={await dashboardView(context)} />
      ),
  },
  "publishing/activity": {
    title: titled("Activity"),
    async render({ context, query }) {
      const resource = findResource(context.config, query.resource ?? "");
      const page = await listActivity(context, { tableName: resource?.tableName, ...paging(query), limit: 50 });
      return <Show.ActivityScreen page={page} resource={resource?.name} />;
    },
  },
  "publishing/calendar": {
    title: titled("Calendar"),
    render: async ({ context, query }) => <Show.CalendarScreen view={await calendarView(context, query)} />,
  },
  "publishing/changes": {
    title: titled("What changes"),
    render: async ({ context, query }) => <Show.DifferencesScreen view={await differencesView(context, query)} />,
  },
  "publishing/drafts": {
    title: titled("Drafts"),
    async render({ context, query }) {
      const page = await listDrafts(context, { ...paging(query), limit: 100 });
      const items = await Promise.all(page.items.map((placed) => draftView(context, placed)));
      return <Show.DraftsScreen page={{ ...page, items }} total={await countDrafts(context)} />;
    },
  },
  "publishing/events": {
    title: titled("Events"),
    async render({ context, query }) {
      const page = await listEvents(context, paging(query));
      return <Show.EventsScreen page={{ ...page, items: await summarizeEvents(context, page.items) }} />;
    },
  },
  "publishing/events/:id": {
    title: titled("Event"),
    async render(visit) {
      const { context, query } = visit;
      const view = await eventView(context, idOf(visit), { resource: query.resource, ...paging(query) });
      const findings = view.event.phase === "expired" ? [] : await preflight(context, view.event);
      return <Show.EventScreen view={view} findings={findings.slice(0, 5)} findingCount={findings.length} />;
    },
  },
  "publishing/events/:id/grid": {
    title: titled("Grid"),
    async render(visit) {
      const { context, query } = visit;
      const resource = readableResource(context, query.resource);
      const view = await gridView(context, resource, { eventId: idOf(visit), field: query.field, ...paging(query) });
      return <Show.GridScreen key={`${resource.name} ${view.field.name} ${view.page}`} view={view} />;
    },
  },
  "publishing/preflight": {
    title: titled("Preflight"),
    async render({ context, query }) {
      const event = query.event ? await getEvent(context, Number(query.event)) : undefined;
      const findings = await preflight(context, event);
      const page = await slicePage({ ...paging(query), limit: 50 }, findings);
      return <Show.PreflightScreen page={page} total={findings.length} event={event} />;
    },
  },
  "publishing/previews": {
    title: titled("Preview links"),
    async render({ context, query }) {
      if (!canSharePreviews(context)) missing();
      const page = await listPreviewLinks(context, paging(query));
      const items = page.items.map((link) => ({
        ...link,
        url: isWorking(link, context.now()) ? linkPath(link, linkSecret()) : undefined,
      }));
      return <Show.PreviewLinksScreen page={{ ...page, items }} />;
    },
  },
  "publishing/trash": {
    title: titled("Trash"),
    render: async ({ context, query }) => (
      <Show.TrashScreen page={await listTrash(context, paging(query))} now={context.now()} />
    ),
  },
};
