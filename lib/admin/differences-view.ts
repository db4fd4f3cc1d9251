import { groupBy } from "../collections/group-by";
import { requireResource } from "../config/find-resource";
import type { Context } from "../config/types";
import { lenientPageNumber, type Page } from "../content/paging";
import { adjacentChanges } from "../planning/adjacent-changes";
import { type Difference, listDifferences } from "../planning/differences";
import { instantSchema } from "../resources/value-schemas";
import { storableInstant } from "../time/storable-instant";
import { timeZoneNames } from "../time/time-zones";
import { outlookOf } from "./calendar-view";
import { contentLocale } from "./list-state";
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
