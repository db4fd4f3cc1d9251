import { groupBy } from "../base/collections/group-by";
import { type Page, slicePage } from "../content/reads/paging";
import type { Event } from "../features/events/event";
import { type Finding, type Kind, type Severity, topicOf } from "../features/planning/preflight/finding";
import { examine, withRemedies } from "../features/planning/preflight/preflight";
import type { Context } from "../model/types";

/** The findings of one topic, of which a page is shown. */
export interface FindingGroup extends Page<Finding> {
  topic: Kind;
  kinds: Kind[];
  /** That of its worst. */
  severity: Severity;
  total: number;
  records: number;
}

/** The worst group first. What is not ready is only counted, unless that topic is asked for. */
export async function findingGroups(
  context: Context,
  event: Event | undefined,
  { topic: wanted, ...paging }: { topic?: string; page?: number; limit: number },
): Promise<FindingGroup[]> {
  const groups: FindingGroup[] = [];
  for (const [topic, found] of groupBy(await examine(context, event), ({ finding }) => topicOf(finding.kind))) {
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
  return groups;
}
