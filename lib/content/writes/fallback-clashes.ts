// A locale shows its own rows beside those that it falls back on, so a unique value can clash across locales.
import { and, eq, isNull, ne } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { owns } from "../../model/inheritance/merge";
import { localeChain } from "../../model/localization/locales";
import { chainPosition, endOf, startOf } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import { canonical, type Row } from "../../schema/row";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { rowsOfRecords } from "../reads/record-rows";

export interface Clash {
  id: number;
  value: string;
  /** A locale that would show the value twice. */
  locale: string;
}

/** The fields that two records must share for a unique value to clash. In a tree, a slug is unique among siblings. */
export const scopeOf = ({ slugField, parentField }: Resource, field: string): string[] =>
  parentField && field === slugField ? [parentField] : [];

/** An event may be moved anywhere, so only what holds wherever it goes counts. */
function covers(cover: Row, row: Row, now: number): boolean {
  if (cover.eventId) return cover.eventId === row.eventId;
  const [start, end] = row.eventId ? [now, Infinity] : [Math.max(now, startOf(row)), endOf(row)];
  return startOf(cover) <= start && endOf(cover) >= end;
}

/** The rows of a record whose value a chain may show from now on: those that no closer locale stands in front of throughout. */
function showable(rows: readonly Row[], field: string, chain: readonly string[], now: number): Row[] {
  const deciding = rows.filter((row) => row.withheld || owns(row, field));
  const ready = deciding.filter(
    (row) => row.publishReady !== false && chainPosition(row, chain) >= 0 && (row.eventId || endOf(row) > now),
  );
  const isCovered = (row: Row): boolean =>
    ready.some((other) => chainPosition(other, chain) < chainPosition(row, chain) && covers(other, row, now));
  return ready.filter((row) => !row.withheld && !isCovered(row));
}

/** Pairs of records that have a value in common in different locales, the first being one of those given. */
function suspects(tx: Context, { table }: Resource, field: string, ids: number[]): Promise<Record<string, unknown>[]> {
  const other = alias(table, "other");
  const [own, theirs] = [systemColumns(table), systemColumns(other)];
  const sameValue = eq(columnOf(other, field), columnOf(table, field));
  return tx.db
    .selectDistinct({ id: own.id, otherId: theirs.id })
    .from(table)
    .innerJoin(other, and(sameValue, ne(theirs.id, own.id), ne(theirs.locale, own.locale), isNull(theirs.deletedAt)))
    .where(and(anyOf(own.id, ids), isNull(own.deletedAt)));
}

/** The clashes that a write, just made, has brought about. One that was there before does not stand in its way. */
export async function newFallbackClashes(
  tx: Context,
  resource: Resource,
  field: string,
  { written, before }: { written: readonly Row[]; before: readonly Row[] },
): Promise<Clash[]> {
  const ids = written.map(({ id }) => id);
  const pairs = (await suspects(tx, resource, field, ids)) as { id: number; otherId: number }[];
  const involved = pairs.flatMap(({ id, otherId }) => [id, otherId]);
  const records = await rowsOfRecords(tx, resource, involved);
  const writtenIds = new Set(written.map(({ rowId }) => rowId));
  const present = (id: number): Row[] => records.get(id) ?? [];
  const former = (id: number): Row[] => [
    ...present(id).filter(({ rowId }) => !writtenIds.has(rowId)),
    ...before.filter((row) => row.id === id && !row.deletedAt),
  ];

  const now = tx.now().getTime();
  return pairs.flatMap(({ id, otherId }) =>
    tx.config.locales.flatMap((locale) => {
      const chain = localeChain(tx.config, locale);
      const shared = (rowsOf: (id: number) => Row[]): string[] => {
        const keyOf = (row: Row): string => canonical([field, ...scopeOf(resource, field)].map((name) => row[name]));
        const theirs = showable(rowsOf(otherId), field, chain, now).map(keyOf);
        const own = showable(rowsOf(id), field, chain, now);
        return own.filter((row) => row[field] !== null && theirs.includes(keyOf(row))).map((row) => String(row[field]));
      };
      const known = shared(former);
      return shared(present).flatMap((value) => (known.includes(value) ? [] : { id, value, locale }));
    }),
  );
}
