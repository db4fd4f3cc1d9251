// A path is worked out for a market and an instant from the slugs on the way, so moving a record rewrites none under it.
import { and, isNull } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { mergeStack } from "../../model/inheritance/merge";
import { resolveLocale } from "../../model/localization/locales";
import { type Market, marketOf, type MarketSettings } from "../../model/localization/markets";
import { liveRow, liveStack, nearestInChain, stackAt } from "../../model/publishing/live-rule";
import type { Viewpoint, VisibleModes } from "../../model/publishing/read-scope";
import { rowSource, type StandIns } from "../../model/publishing/sql-terms";
import { sitePathOf } from "../../model/resources/fields-of";
import type { Engine, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { standInsOf } from "../drafts/stand-ins";
import { type RowState, stateColumns } from "../outbox/row-state";
import { noteRead } from "../reads/note-read";
import { relatedIds } from "../reads/related";

export type States = Map<number, RowState[]>;

type Reading = Pick<Engine, "config" | "db" | "reads">;

/** As much of some records, and of all that lie above them in any version, as decides their paths. */
export async function withAncestors(
  { db, reads }: Reading,
  resource: Resource,
  ids: readonly number[],
  standIns?: StandIns,
): Promise<States> {
  const { table, parentField, tableName } = resource;
  const { id, deletedAt } = systemColumns(table);
  const records: States = new Map();
  const asked = new Set<number>();
  for (let wanted = unique(ids); wanted.length > 0;) {
    for (const one of wanted) asked.add(one);
    const rows = (await db
      .select(stateColumns(resource))
      .from(rowSource(table, standIns))
      .where(and(anyOf(id, wanted), isNull(deletedAt)))) as RowState[];
    for (const [recordId, own] of groupBy(rows, (row) => row.id)) records.set(recordId, own);
    wanted = parentField
      ? unique(rows.flatMap((row) => relatedIds(row, parentField))).filter((parent) => !asked.has(parent))
      : [];
  }
  reads?.add(tableName, asked);
  return records;
}

/**
 * The rows that give a record its slug in a path. One that is offline goes on giving the slug that it would have, so
 * that taking a section's own page down breaks no address under it.
 */
export function namingStack(rows: readonly RowState[], market: Market, at: number): RowState[] {
  const live = liveStack(rows, market, at);
  if (live.length > 0) return live;
  const published = rows.filter(({ publishReady }) => publishReady !== false);
  const wouldBe = (some: readonly RowState[]): RowState[] =>
    stackAt(
      some.map((row) => ({ ...row, publishReady: true })),
      market,
      at,
    );
  const stack = [published, rows].map(wouldBe).find((found) => found.length > 0);
  return stack ?? [nearestInChain(rows, market.chain) ?? rows[0] ?? []].flat();
}

/** The stacks of the records above a row, the topmost first. One in the trash ends the way, and so would a loop. */
export function stacksAbove(
  { parentField }: Resource,
  row: Values & { id: number },
  records: States,
  market: Market,
  at: number,
): RowState[][] {
  const above: RowState[][] = [];
  const seen = new Set([row.id]);
  for (let [parent] = parentField ? relatedIds(row, parentField) : []; parent && !seen.has(parent);) {
    seen.add(parent);
    const stack = namingStack(records.get(parent) ?? [], market, at);
    if (stack.length === 0) break;
    above.unshift(stack);
    [parent] = relatedIds(mergeStack(stack) ?? {}, parentField ?? "");
  }
  return above;
}

export type PathOf = (row: Values & { id: number }, locale: string, at: number) => string | undefined;

export const pathsAmong =
  (settings: MarketSettings, resource: Resource, records: States): PathOf =>
  (row, locale, at) => {
    const above = stacksAbove(resource, row, records, marketOf(settings, locale), at);
    return sitePathOf(
      resource,
      row,
      locale,
      above.flatMap((stack) => mergeStack(stack) ?? []),
    );
  };

/** For rows that are at hand: loads what lies above them. */
export async function pathsFor(engine: Reading, resource: Resource, rows: readonly Values[]): Promise<PathOf> {
  const { parentField } = resource;
  const parents = parentField && resource.sitePath ? rows.flatMap((row) => relatedIds(row, parentField)) : [];
  return pathsAmong(engine.config, resource, await withAncestors(engine, resource, parents));
}

export type View = Viewpoint & VisibleModes;

/** The same records as a preview sees them. */
export async function statesInView(
  engine: Engine,
  resource: Resource,
  ids: readonly number[],
  view: View,
): Promise<States> {
  noteRead(engine, resource, view, ids);
  const records = await withAncestors(engine, resource, ids, await standInsOf(engine, view));
  if (!view.ignoreReady) return records;
  return new Map([...records].map(([id, rows]) => [id, rows.map((row) => ({ ...row, publishReady: true }))]));
}

/** Where each of some records is on the site, if it is live. */
export async function addressesOf(
  engine: Engine,
  resource: Resource,
  ids: readonly number[],
  view: View = {},
): Promise<Map<number, string>> {
  const market = marketOf(engine.config, resolveLocale(engine.config, view.locale));
  const [records, at] = [await statesInView(engine, resource, ids, view), (view.at ?? engine.now()).getTime()];
  const pathOf = pathsAmong(engine.config, resource, records);
  return new Map(
    ids.flatMap((id) => {
      const row = liveRow(records.get(id) ?? [], market, at);
      const path = row && pathOf(row, market.locale, at);
      return path ? [[id, path]] : [];
    }),
  );
}
