import { listHeadlines } from "../content/reads/headlines";
import { contentLocale } from "../features/lists/list-state";
import { seenResources } from "../model/access/seen";
import { titleOf } from "../model/resources/fields-of";
import type { Context } from "../model/types";

export interface SearchHit {
  resource: string;
  id: number;
  title: string;
}

const HITS_EACH = 6;

/** The first records of each resource that a text finds, for the command palette. */
export async function searchEverything(
  context: Context,
  search: string,
  wantedLocale: string | undefined,
): Promise<SearchHit[]> {
  const locale = contentLocale(context, wantedLocale);
  const lists = seenResources(context).map(async (resource) => {
    const { items } = await listHeadlines(context, resource, {
      search: search.slice(0, 200),
      locale,
      orderBy: resource.titleField,
      limit: HITS_EACH,
    });
    return items.map((row) => ({ resource: resource.name, id: row.id, title: titleOf(resource, row) }));
  });
  return (await Promise.all(lists)).flat();
}
