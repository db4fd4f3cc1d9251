import * as Show from "@/components/admin/screens";
import { calendarView } from "@/lib/admin/calendar-view";
import { dashboardView } from "@/lib/admin/dashboard-view";
import { differencesView } from "@/lib/admin/differences-view";
import { draftView } from "@/lib/admin/draft-view";
import { eventView, summarizeEvents } from "@/lib/admin/event-view";
import { findingGroups } from "@/lib/admin/preflight-view";
import { countDrafts, listDrafts } from "@/lib/content/drafts/read-drafts";
import { listActivity } from "@/lib/content/history/activity";
import { lenientPageNumber, mapPage } from "@/lib/content/reads/paging";
import { getEvent, listEvents } from "@/lib/features/events/read-events";
import { isWorking, linkPath, listPreviewLinks } from "@/lib/features/preview/links";
import { listTrash } from "@/lib/features/trash/deletions";
import { canSharePreviews } from "@/lib/model/access/seen";
import { findResource } from "@/lib/model/config/find-resource";
import { reviewView } from "../../lib/admin/review-view";
import { listReviews, REVIEW_FILTERS } from "../../lib/features/reviews/read-reviews";
import { summaryOf } from "../../lib/features/reviews/summary";
import { listUnsent } from "../../lib/features/reviews/unsent";
import { linkSecret } from "../preview";
import { idOf, missing, type Screen, type Screens, titled, type Values } from "./screen";

const paging = (query: Values): { page: number } => ({ page: lenientPageNumber(query.page) });

const eventScreen: Screen = {
  title: titled("Event"),
  async render(visit) {
    const { context, query } = visit;
    const view = await eventView(context, idOf(visit), {
      resource: query.resource,
      field: query.field,
      ...paging(query),
    });
    return <Show.EventScreen view={view} />;
  },
};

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
  "publishing/events/:id": eventScreen,
  // An address of 0.1.0.
  "publishing/events/:id/grid": eventScreen,
  "publishing/preflight": {
    title: titled("Preflight"),
    async render({ context, query }) {
      const event = query.event ? await getEvent(context, Number(query.event)) : undefined;
      const shown = query.topic ? { topic: query.topic, ...paging(query), limit: 50 } : { limit: 10 };
      return (
        <Show.PreflightScreen groups={await findingGroups(context, event, shown)} topic={query.topic} event={event} />
      );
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
  "publishing/reviews": {
    title: titled("Reviews"),
    async render({ context, query }) {
      const filter = [...REVIEW_FILTERS, "unsent" as const].find((name) => name === query.show) ?? "undecided";
      const slice = { ...paging(query), limit: 50 };
      if (filter === "unsent") return <Show.ReviewsScreen filter={filter} page={await listUnsent(context, slice)} />;
      return (
        <Show.ReviewsScreen
          filter={filter}
          page={mapPage(await listReviews(context, { filter, ...slice }), summaryOf)}
        />
      );
    },
  },
  "publishing/reviews/:id": {
    title: titled("Review"),
    render: async (visit) => (
      <Show.ReviewScreen view={await reviewView(visit.context, idOf(visit), paging(visit.query))} />
    ),
  },
  "publishing/trash": {
    title: titled("Trash"),
    render: async ({ context, query }) => (
      <Show.TrashScreen page={await listTrash(context, paging(query))} now={context.now()} />
    ),
  },
};
