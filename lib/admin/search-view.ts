import type { LinkedRecord } from "../base/rich-text/references";
import { listHeadlines, titlesOf } from "../content/reads/headlines";
import { contentLocale } from "../features/lists/list-state";
import { seenResources } from "../model/access/seen";
import { titleOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";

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
  resources: readonly Resource[] = seenResources(context),
): Promise<SearchHit[]> {
  const locale = contentLocale(context, wantedLocale);
  const lists = resources.map(async (resource) => {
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

export interface LinkTargets {
  /** False if no resource that the user may see has pages. */
  isOffered: boolean;
  hits: SearchHit[];
  /** Of the record that the link has now, unless that is deleted or hidden from the user. */
  linkedTitle: string | undefined;
}

/** The records that a link in a text could lead to. */
export async function linkTargets(
  context: Context,
  { search, locale, linked }: { search: string; locale?: string; linked?: LinkedRecord },
): Promise<LinkTargets> {
  const withPages = seenResources(context).filter(({ sitePath }) => sitePath);
  const target = withPages.find(({ name }) => name === linked?.resource);
  const titles = linked && target && (await titlesOf(context, target, [linked.id], contentLocale(context, locale)));
  return {
    isOffered: withPages.length > 0,
    hits: await searchEverything(context, search, locale, withPages),
    linkedTitle: linked && titles?.get(linked.id),
  };
}
