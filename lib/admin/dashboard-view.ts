import { groupBy } from "../base/collections/group-by";
import { countDrafts } from "../content/drafts/read-drafts";
import { type Activity, listActivity } from "../content/history/activity";
import { eventChoices } from "../features/events/read-events";
import { adjacentChanges } from "../features/planning/adjacent-changes";
import type { Change } from "../features/planning/changes";
import { examine } from "../features/planning/preflight/preflight";
import { viewableLocales } from "../model/access/locale-rights";
import { marketOf } from "../model/localization/markets";
import { startOf } from "../model/publishing/live-rule";
import type { Context } from "../model/types";
import { type EventSummary, summarizeEvents } from "./event-view";
import { type Inbox, inboxView } from "./inbox-view";
import { type FindingGroup, findingGroups } from "./preflight-view";

/** An instant at which the site changes, in brief. */
export interface Moment {
  at: Date;
  /** The markets that change, unless all do. */
  locales: string[] | undefined;
  events: { id: number; name: string; begins: boolean }[];
  groups: { resource: string; kind: Change["kind"]; count: number; examples: Change[] }[];
}

export interface DashboardView {
  now: number;
  inbox: Inbox;
  moments: Moment[];
  findings: FindingGroup[];
  events: EventSummary[];
  draftCount: number;
  activity: Activity[];
}

const SHOWN = 5;

export async function dashboardView(context: Context): Promise<DashboardView> {
  const [coming, examined, events, draftCount, activity] = await Promise.all([
    adjacentChanges(context, { from: context.now(), direction: "next", count: SHOWN }),
    examine(context),
    eventChoices(context),
    countDrafts(context),
    listActivity(context, { limit: SHOWN }),
  ]);
  const all = viewableLocales(context);
  const moments = coming.map((changes) => {
    const [{ at }] = changes;
    const locales = all.filter((locale) => changes.some((change) => change.locales.includes(locale)));
    const causes = events.filter(({ id }) => changes.some(({ eventId }) => eventId === id));
    const groups = [...groupBy(changes, ({ resource, kind }) => `${resource} ${kind}`).values()].map((group) => {
      const records = [...groupBy(group, ({ id }) => id).values()].map(([first]) => first);
      return { resource: group[0].resource, kind: group[0].kind, count: records.length, examples: records.slice(0, 3) };
    });
    return {
      at,
      groups,
      locales: locales.length < all.length ? locales : undefined,
      events: causes.map((event) => ({
        id: event.id,
        name: event.name,
        begins: locales.some((locale) => startOf(event, marketOf(context.config, locale)) === at.getTime()),
      })),
    };
  });
  return {
    now: context.now().getTime(),
    inbox: await inboxView(context, events, examined),
    moments,
    findings: await findingGroups(context, undefined, { examined, limit: 2 }),
    events: await summarizeEvents(context, events.slice(0, SHOWN)),
    draftCount,
    activity: activity.items,
  };
}
