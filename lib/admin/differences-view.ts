import { groupBy } from "../base/collections/group-by";
import { storableInstant } from "../base/time/storable-instant";
import { timeZoneNames } from "../base/time/time-zones";
import { lenientPageNumber, type Page } from "../content/reads/paging";
import { contentLocale } from "../features/lists/list-state";
import { adjacentChanges } from "../features/planning/adjacent-changes";
import { type Difference, listDifferences } from "../features/planning/differences";
import { requireResource } from "../model/config/find-resource";
import { instantSchema } from "../model/resources/value-schemas";
import type { Context } from "../model/types";
import { outlookOf } from "./calendar-view";
import { type RelatedTitles, titlesInDiffs } from "./related-titles";

export interface DifferencesView extends Page<Difference> {
  total: number;
  from: Date;
  to: Date;
  locale: string;
  resource: string | undefined;
  ignoreReady: boolean;
  timeZones: string[];
  /** By resource. */
  titles: Record<string, RelatedTitles>;
}

const WEEK_MS = 7 * 86_400_000;

/** With no instants given, it compares now with the next change. */
export async function differencesView(
  context: Context,
  query: Partial<Record<string, string>>,
): Promise<DifferencesView> {
  const locale = contentLocale(context, query.locale);
  const outlook = { ...outlookOf(context, query), locale, ignoreReady: query.unready === "1" };
  const from = instantSchema.safeParse(query.from).data ?? new Date(Math.floor(context.now().getTime() / 1000) * 1000);
  const to =
    instantSchema.safeParse(query.to).data ??
    (await adjacentChanges(context, { from, direction: "next", count: 1 }, outlook))[0]?.[0].at ??
    storableInstant(from.getTime() + WEEK_MS);
  const page = await listDifferences(context, { from, to }, { ...outlook, page: lenientPageNumber(query.page) });

  const titles: DifferencesView["titles"] = {};
  for (const [name, own] of groupBy(page.items, ({ resource }) => resource)) {
    titles[name] = await titlesInDiffs(
      context,
      requireResource(context.config, name),
      own.flatMap(({ diffs }) => diffs),
      locale,
    );
  }
  const timeZones = timeZoneNames(context.config.timeZone);
  return {
    ...page,
    from,
    to,
    locale,
    resource: outlook.resource?.name,
    ignoreReady: outlook.ignoreReady,
    timeZones,
    titles,
  };
}
