import { groupBy } from "../../base/collections/group-by";
import { titlesOf } from "../../content/reads/headlines";
import { relatedIds } from "../../content/reads/related";
import { canViewLocale } from "../../model/access/locale-rights";
import { resourceOfTable } from "../../model/config/find-resource";
import type { FieldOfType } from "../../model/resources/field";
import type { Context } from "../../model/types";
import type { Values } from "../../schema/row";

export interface Named {
  /** The row, with a list of names for each relation. */
  values: Values;
  /** By table and id. */
  names: ReadonlyMap<string, ReadonlyMap<number, string>>;
}

/** Names are in each row's own locale. A record in the trash is left out, and one without a name is `#12`. */
export async function withRelatedNames(
  context: Context,
  relations: readonly FieldOfType<"relation">[],
  rows: readonly Values[],
): Promise<Named[]> {
  const { config } = context;
  const localeOf = (row: Values): string => {
    const locale = row.locale as string | undefined;
    return locale && canViewLocale(context, locale) ? locale : config.globalLocale;
  };
  const byLocale = new Map<string, Map<string, Map<number, string>>>();
  for (const [locale, inLocale] of groupBy(rows, localeOf)) {
    const names = new Map<string, Map<number, string>>();
    for (const [table, fields] of groupBy(relations, (field) => field.table)) {
      const ids = new Set(fields.flatMap(({ name }) => inLocale.flatMap((row) => relatedIds(row, name))));
      names.set(table, await titlesOf(context, resourceOfTable(config, table), [...ids], locale));
    }
    byLocale.set(locale, names);
  }
  return rows.map((row) => {
    const names: Named["names"] = byLocale.get(localeOf(row)) ?? new Map();
    const values = { ...row };
    for (const { name, table } of relations) {
      const titles = names.get(table);
      values[name] = relatedIds(row, name).flatMap((id) => (titles?.has(id) ? titles.get(id) || `#${id}` : []));
    }
    return { values, names };
  });
}
