import { groupBy, unique } from "../base/collections/group-by";
import type { FieldDiff } from "../content/history/field-diffs";
import { titlesOf } from "../content/reads/headlines";
import { idsIn, relatedIds, relationsByPath, relationSlots } from "../content/reads/related";
import { can } from "../model/access/context";
import { seenResource } from "../model/access/seen";
import { resourceOfTable } from "../model/config/find-resource";
import type { Context, Resource } from "../model/types";
import type { Values } from "../schema/row";
import { events } from "../schema/system-tables";
import { anyOf } from "../store/database/any-of";

/** By the table that relations point at, or `eventId`, then by id. A record that is in the trash has none. */
export type RelatedTitles = Record<string, Record<number, string>>;

export async function relatedTitles(
  context: Context,
  resource: Resource,
  rows: readonly Values[],
  locale: string,
): Promise<RelatedTitles> {
  const { fields } = seenResource(context, resource);
  const slots = groupBy(
    rows.flatMap((row) => relationSlots(fields, row)),
    ({ field }) => field.table,
  );
  const entries = unique(relationsByPath(fields).map(({ field }) => field.table)).map(async (table) => {
    const target = resourceOfTable(context.config, table);
    const ids = can(context, "read", target) ? idsIn(slots.get(table) ?? []) : [];
    return [table, Object.fromEntries(await titlesOf(context, target, ids, locale))] as const;
  });
  const related = Object.fromEntries(await Promise.all(entries));
  const eventIds = unique(rows.flatMap((row) => relatedIds(row, "eventId")));
  const followed = eventIds.length > 0 ? await context.db.select().from(events).where(anyOf(events.id, eventIds)) : [];
  return {
    ...related,
    eventId: Object.fromEntries(followed.map(({ id, name }) => [id, name])),
  };
}

/** The same for records that are named one by one. Those that the actor may not read have none. */
export async function titlesByTable(
  context: Context,
  { records, locale }: { records: readonly { table: string; id: number }[]; locale: string },
): Promise<RelatedTitles> {
  const titles: RelatedTitles = {};
  for (const target of context.config.resources) {
    const ids = records.flatMap(({ table, id }) => (table === target.tableName ? id : []));
    if (ids.length > 0 && can(context, "read", target))
      titles[target.tableName] = Object.fromEntries(await titlesOf(context, target, ids, locale));
  }
  return titles;
}

/** The titles that it takes to show some differences. */
export function titlesInDiffs(
  context: Context,
  resource: Resource,
  diffs: readonly FieldDiff[],
  locale: string | undefined,
): Promise<RelatedTitles> {
  const sides = diffs.flatMap(({ field, before, after }) => [{ [field]: before }, { [field]: after }]);
  return relatedTitles(context, resource, sides, locale ?? context.config.globalLocale);
}
