import { groupBy } from "../../base/collections/group-by";
import { type FieldDiff, fieldDiffs } from "../../content/history/field-diffs";
import { type Page, type Paging, slicePage } from "../../content/reads/paging";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { requireRight } from "../../model/access/context";
import { resolveLocale } from "../../model/localization/locales";
import { marketOf } from "../../model/localization/markets";
import { liveRow, liveStack } from "../../model/publishing/live-rule";
import type { Context } from "../../model/types";
import { asReady } from "../campaigns/part";
import { type Change, type Outlook, recordsWithEdges, resourcesIn, turnBetween } from "./changes";

/** How a record at one instant differs from itself at another. */
export interface Difference extends RowReference {
  kind: Change["kind"];
  replaces?: string;
  diffs: FieldDiff[];
}

/** What one locale gets at `to` that it does not get at `from`. What comes and goes in between is no difference. */
export async function listDifferences(
  context: Context,
  { from, to }: { from: Date; to: Date },
  options: Omit<Outlook, "includeDrafts"> & Paging = {},
): Promise<Page<Difference> & { total: number }> {
  const { config } = context;
  requireRight(context, "read");
  const market = marketOf(config, resolveLocale(config, options.locale));
  const [start, end] = [from.getTime(), to.getTime()];
  const between = { from: new Date(Math.min(start, end)), to: new Date(Math.max(start, end) + 1) };

  const found = resourcesIn(context, options).map(async (resource) =>
    (await recordsWithEdges(context, resource, between, options)).flatMap((rows) => {
      const turn = turnBetween(resource, liveStack(rows, market, start), liveStack(rows, market, end));
      return turn ? { resource, ...turn } : [];
    }),
  );
  const all = (await Promise.all(found)).flat();
  const page = await slicePage(options, all);

  const items: Difference[] = [];
  for (const [resource, pairs] of groupBy(page.items, (pair) => pair.resource)) {
    const stored = await rowsOfRecords(
      context,
      resource,
      pairs.map(({ named }) => named.id),
    );
    for (const { named, kind, replaces } of pairs) {
      const rows = stored.get(named.id) ?? [];
      const [before, after] = [start, end].map((at) =>
        liveRow(options.ignoreReady ? rows.map(asReady) : rows, market, at),
      );
      const diffs = before && after ? fieldDiffs(resource.fields, before, after) : [];
      items.push({ ...referenceTo(resource, named), kind, replaces, diffs });
    }
  }
  return { ...page, items, total: all.length };
}
