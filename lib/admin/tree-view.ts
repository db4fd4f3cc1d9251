import { groupBy } from "../base/collections/group-by";
import { pathsAmong, withAncestors } from "../content/addresses/site-paths";
import { listHeadlines } from "../content/reads/headlines";
import { relatedIds } from "../content/reads/related";
import { marketOf } from "../model/localization/markets";
import { chainPosition } from "../model/publishing/live-rule";
import { rowStatus, type Status } from "../model/publishing/status";
import { titleOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";

export interface TreeNode {
  id: number;
  version: string | undefined;
  title: string;
  status: Status | undefined;
  start: Date | null | undefined;
  path: string | undefined;
  children: TreeNode[];
}

export interface TreeView {
  locale: string;
  roots: TreeNode[];
  /** It has more records than are drawn. */
  isCut: boolean;
}

const MAX_NODES = 2000;

/** Each record by the row that a list shows for it, in the order of their titles. */
export async function treeView(context: Context, resource: Resource, locale: string): Promise<TreeView> {
  const { parentField = "", titleField } = resource;
  const [market, now] = [marketOf(context.config, locale), context.now().getTime()];
  const { items, hasNext } = await listHeadlines(context, resource, { locale, orderBy: titleField, limit: MAX_NODES });
  const records = await withAncestors(
    context,
    resource,
    items.map(({ id }) => id),
  );
  const pathOf = pathsAmong(context.config, resource, records);
  const children = groupBy(items, (row) => relatedIds(row, parentField)[0]);
  const placed = new Set<number>();
  function nodesOf(rows: readonly Row[]): TreeNode[] {
    return rows.flatMap((row) => {
      if (placed.has(row.id)) return [];
      placed.add(row.id);
      const status =
        chainPosition(row, market.chain) < 0 ? undefined : rowStatus(row, records.get(row.id) ?? [], now, market);
      const line = {
        id: row.id,
        version: row.version,
        title: titleOf(resource, row),
        status,
        start: row.scheduledStartAt,
      };
      return { ...line, path: pathOf(row, locale, now), children: nodesOf(children.get(row.id) ?? []) };
    });
  }
  const shown = new Set(items.map(({ id }) => id));
  const tops = nodesOf(items.filter((row) => !relatedIds(row, parentField).some((parent) => shown.has(parent))));
  // Whatever is left lies in a loop, which plain SQL can make.
  return { locale, roots: [...tops, ...nodesOf(items)], isCut: hasNext };
}
