import { groupBy } from "../base/collections/group-by";
import { type UnreadMention, unreadMentions } from "../features/comments/mentions";
import type { Event } from "../features/events/event";
import type { Finding, Severity } from "../features/planning/preflight/finding";
import type { Found } from "../features/planning/preflight/preflight";
import { waitingReviews } from "../features/reviews/read-reviews";
import { type ReviewSummary, summaryOf } from "../features/reviews/summary";
import { listUnsent, type Unsent } from "../features/reviews/unsent";
import { can } from "../model/access/context";
import { canEditLocale } from "../model/access/locale-rights";
import { widestWindow } from "../model/publishing/live-rule";
import type { Context } from "../model/types";
import { type WorkDue, workDue } from "./work-due";

/** The first few, and whether there are more. */
interface Some<Item> {
  items: Item[];
  hasMore: boolean;
}

export interface EventFindings {
  id: number;
  name: string;
  start: Date;
  errors: number;
  warnings: number;
}

/** What waits for the signed-in user. */
export interface Inbox {
  reviews: Some<ReviewSummary>;
  mentions: Some<UnreadMention>;
  /** By event, the next launch first. */
  translations: Some<[WorkDue, ...WorkDue[]]>;
  unsent: Some<Unsent>;
  findings: EventFindings[];
}

const SHOWN = 5;
const SOON_MS = 7 * 86_400_000;

const some = <Item>(all: readonly Item[]): Some<Item> => ({ items: all.slice(0, SHOWN), hasMore: all.length > SHOWN });

/** For each event that starts within a week: what the user could put right in it. */
function findingsSoon(context: Context, events: readonly Event[], examined: readonly Found[]): EventFindings[] {
  const now = context.now().getTime();
  const mayFix = ({ fix }: Pick<Finding, "fix">): boolean =>
    can(context, "edit", { name: fix.resource }) && canEditLocale(context, fix.locale);
  const byEvent = groupBy(examined.map(({ finding }) => finding).filter(mayFix), ({ eventId }) => eventId);
  return events.flatMap((event) => {
    const { start } = widestWindow(event);
    const count = (wanted: Severity): number =>
      byEvent.get(event.id)?.filter(({ severity }) => severity === wanted).length ?? 0;
    const [errors, warnings] = [count("error"), count("warning")];
    const isSoon = start > now && start <= now + SOON_MS;
    return isSoon && errors + warnings > 0
      ? { id: event.id, name: event.name, start: new Date(start), errors, warnings }
      : [];
  });
}

/** `events` are those that have not ended, and `examined` is what preflight has found. */
export async function inboxView(
  context: Context,
  events: readonly Event[],
  examined: readonly Found[],
): Promise<Inbox> {
  const [mentions, translations, reviews, unsent] = await Promise.all([
    unreadMentions(context, SHOWN + 1),
    workDue(context),
    waitingReviews(context),
    listUnsent(context, { mine: true, limit: SHOWN + 1 }),
  ]);
  return {
    reviews: some(reviews.map(summaryOf)),
    mentions: some(mentions),
    translations: some([...groupBy(translations, ({ event }) => event.id).values()]),
    unsent: some(unsent.items),
    findings: findingsSoon(context, events, examined),
  };
}
