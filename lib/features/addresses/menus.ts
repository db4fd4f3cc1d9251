import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { addressesOf, type View } from "../../content/addresses/site-paths";
import { getRows } from "../../content/reads/read";
import { resourceOfTable } from "../../model/config/find-resource";
import { holdsBlocks, itemFields } from "../../model/fields/group/items";
import { originOf } from "../../model/inheritance/merge";
import { findField, titleOf } from "../../model/resources/fields-of";
import type { Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { isDead } from "./look-up";

export interface MenuLink {
  id: string;
  label: string;
  /** The label's. */
  locale: string | undefined;
  href: string;
}

type Entry = { id: string; type: string; label: string | null; record?: number | null; address?: string };

/** The links of a live record's `menuItems` column, without those whose targets are not live in the market. */
export async function linksOf(
  engine: Engine,
  resource: Resource,
  menu: Row,
  name: string,
  view: View & { locale: string },
): Promise<MenuLink[]> {
  const field = findField(resource, name);
  if (!field || !holdsBlocks(field))
    throw new AlmanacError("misconfigured", `"${name}" of ${resource.name} is no column of menuItems().`);
  const entries = menu[name] as Entry[];
  const targets = new Map<string, Omit<MenuLink, "id">>();
  for (const [type, own] of groupBy(entries, (entry) => entry.type)) {
    const relation = itemFields(field, { type }).find((inner) => inner.type === "relation");
    if (!relation) continue;
    const [target, ids] = [resourceOfTable(engine.config, relation.table), own.flatMap(({ record }) => record ?? [])];
    const [items, paths] = await Promise.all([
      getRows(engine, target, ids, view),
      addressesOf(engine, target, ids, view),
    ]);
    for (const item of items) {
      const [href, locale] = [paths.get(item.id), originOf(item, target.titleField).locale ?? undefined];
      if (href) targets.set(`${type} ${item.id}`, { label: titleOf(target, item), locale, href });
    }
  }
  const links = entries.map(async ({ id, type, label, record, address }): Promise<MenuLink[]> => {
    const own = label && { label, locale: originOf(menu, `${name}.${id}.label`).locale ?? undefined };
    if (address && own) return (await isDead(engine, address, view)) ? [] : [{ id, ...own, href: address }];
    const target = targets.get(`${type} ${record}`);
    return target ? [{ id, ...target, ...own }] : [];
  });
  return (await Promise.all(links)).flat();
}
