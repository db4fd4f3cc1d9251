import "server-only";
import config from "almanac-cms/site-config";
import { getTableName } from "drizzle-orm";
import { notFound, permanentRedirect, redirect } from "next/navigation";
import { cache } from "react";
import type { SearchParams } from "../lib/admin/paths";
import { linkFrom } from "../lib/base/domains/addresses";
import { addressesOf, type View } from "../lib/content/addresses/site-paths";
import type { ItemOf } from "../lib/content/reads/reader";
import { type Address, lookUpAddress } from "../lib/features/addresses/look-up";
import { linksOf, type MenuLink } from "../lib/features/addresses/menus";
import { withoutLocale, withQueryOf } from "../lib/features/addresses/redirects";
import { pseudoText } from "../lib/features/preview/pseudo-locale";
import { resourceOfTable } from "../lib/model/config/find-resource";
import { valueAt } from "../lib/model/fields/group/paths";
import type { Row } from "../lib/schema/row";
import type { ContentTable, FieldOf } from "../lib/schema/table-info";
import { requestEngine } from "./engine";
import { currentPreview } from "./preview";

async function viewIn(locale: string | undefined): Promise<View> {
  return { ...(await currentPreview(locale))?.modes, locale };
}

const lookUp = cache(async (path: string) =>
  lookUpAddress(await requestEngine(), path, await viewIn(withoutLocale(config, path).locale)),
);

/**
 * For a page: the record at a path. A former address redirects, with `searchParams` if they are given, and any other
 * path is not found.
 */
export async function recordAt(
  path: string,
  searchParams?: Promise<SearchParams>,
): Promise<Address & { kind: "record" }> {
  const found = await lookUp(path);
  if (found?.kind !== "redirect") return found ?? notFound();
  const query = Object.entries((await searchParams) ?? {}).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  const [target, { place }] = [withQueryOf(found.to, new URLSearchParams(query)), await requestEngine()];
  const to = place ? linkFrom(place, target, withoutLocale(config, path).locale) : target;
  return (found.permanent ? permanentRedirect : redirect)(to);
}

/** Where each of some records is on the site. Those that are not live are left out. */
export async function sitePaths(
  table: ContentTable,
  ids: readonly number[],
  { locale }: { locale?: string } = {},
): Promise<Map<number, string>> {
  return addressesOf(await requestEngine(), resourceOfTable(config, getTableName(table)), ids, await viewIn(locale));
}

/** The links of a live record's `menuItems` column. One to a record takes that record's title unless it has a label. */
export async function menuLinks<Table extends ContentTable>(
  table: Table,
  menu: ItemOf<Table> | undefined,
  field: FieldOf<Table>,
  { locale = config.globalLocale }: { locale?: string } = {},
): Promise<MenuLink[]> {
  if (!menu) return [];
  const resource = resourceOfTable(config, getTableName(table));
  const row = menu as object as Row;
  const links = await linksOf(await requestEngine(), resource, row, field, { ...(await viewIn(locale)), locale });
  if (!(await currentPreview(locale))?.modes.isPseudo) return links;
  // A label of the menu's own has come through `content()` already.
  const isOwn = ({ id }: MenuLink): boolean => Boolean(valueAt(row, `${field}.${id}.label`));
  return links.map((link) => (isOwn(link) ? link : { ...link, label: pseudoText(link.label) }));
}
