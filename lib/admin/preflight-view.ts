import { groupBy } from "../base/collections/group-by";
import { type Page, slicePage } from "../content/reads/paging";
import type { Event } from "../features/events/event";
import { eventChoices } from "../features/events/read-events";
import { countEventTexts } from "../features/messages/events/follow-event";
import { type Finding, type Kind, type Severity, topicOf } from "../features/planning/preflight/finding";
import { examine, type Found, withRemedies } from "../features/planning/preflight/preflight";
import type { Context } from "../model/types";

/** The findings of one topic, of which a page is shown. */
export interface FindingGroup extends Page<Finding> {
  topic: Kind;
  kinds: Kind[];
  /** That of its worst. */
  severity: Severity;
  total: number;
  records: number;
  /** For what is not ready: how many texts of messages are among it. They are in no finding. */
  texts?: number;
}

async function countUnreadyTexts(context: Context, event: Event | undefined): Promise<number> {
  const ids = (event ? [event] : await eventChoices(context)).map(({ id }) => id);
  return (await countEventTexts(context, ids)).reduce((sum, { notReady }) => sum + notReady, 0);
}

/** The worst group first. What is not ready is only counted, unless that topic is asked for. */
export async function findingGroups(
  context: Context,
  event: Event | undefined,
  { topic: wanted, examined, ...paging }: { topic?: string; examined?: readonly Found[]; page?: number; limit: number },
): Promise<FindingGroup[]> {
  const groups: FindingGroup[] = [];
  for (const [topic, found] of groupBy(examined ?? (await examine(context, event)), ({ finding }) =>
    topicOf(finding.kind),
  )) {
    if (wanted && topic !== wanted) continue;
    const page = await slicePage(paging, found);
    groups.push({
      ...page,
      items: topic === "not-ready" && !wanted ? [] : await withRemedies(page.items),
      topic,
      kinds: [...groupBy(found, ({ finding }) => finding.kind).keys()],
      severity: found[0].finding.severity,
      records: groupBy(found, ({ finding }) => `${finding.resource} ${finding.id}`).size,
    });
  }
  const texts = wanted ? 0 : await countUnreadyTexts(context, event);
  if (texts === 0) return groups;
  const topic = "not-ready";
  if (groups.some((group) => group.topic === topic))
    return groups.map((group) => (group.topic === topic ? { ...group, texts } : group));
  const none = { ...(await slicePage<Finding>(paging, [])), total: 0, records: 0 };
  const firstNote = groups.findIndex(({ severity }) => severity === "note");
  const unready: FindingGroup = { ...none, topic, kinds: [topic], severity: "warning", texts };
  return groups.toSpliced(firstNote < 0 ? groups.length : firstNote, 0, unready);
}
