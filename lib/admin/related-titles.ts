import type { Context } from "../access/context";
import { resourceOfTable } from "../config/find-resource";
import { titlesOf } from "../content/headlines";
import { relatedIds, relationFields } from "../content/related";
import type { Resource } from "../resources/resource";
import type { Values } from "../schema/row";

/** By relation field, then by id. A record that is in the trash has none. */
export type RelatedTitles = Record<string, Record<number, string>>;

export async function relatedTitles(
  context: Context,
  resource: Resource,
  rows: readonly Values[],
  locale: string,
): Promise<RelatedTitles> {
  const entries = relationFields(resource).map(async ({ name, table }) => {
    const ids = [...new Set(rows.flatMap((row) => relatedIds(row, name)))];
    const titles = await titlesOf(context, resourceOfTable(context.config, table), ids, locale);
    return [name, Object.fromEntries(titles)] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}
