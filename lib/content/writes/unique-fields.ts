import { and, eq, isNull, ne, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError, type FieldIssue } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { canViewLocale } from "../../model/access/locale-rights";
import { seenValues } from "../../model/access/seen";
import { SCHEDULE } from "../../model/publishing/held";
import { ownsInSql } from "../../model/publishing/sql-terms";
import type { Field } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { lockForTransaction } from "../../store/database/locks";
import { newFallbackClashes, scopeOf } from "./fallback-clashes";

const uniqueFields = (resource: Resource): Field[] => resource.fields.filter((field) => field.unique);

/** A refusal does not quote a value that the actor may not read. */
function refuse(tx: Context, resource: Resource, field: string, found: readonly FieldIssue[]): void {
  if (found.length === 0) return;
  const isSeen = field in seenValues(tx, resource, { [field]: true });
  const issues = isSeen
    ? found
    : found.map((issue) => ({ ...issue, message: say("Another record has the same value.") }));
  const message = issues[0]?.message;
  if (message) throw new AlmanacError("conflict", say("{subject}: {message}", { subject: field, message }), issues);
}

/** Coming back from the trash, or moving to another locale, can bring two records together too. */
export function touchesUnique(resource: Resource, changes: Values): boolean {
  return uniqueFields(resource).some(
    ({ name }) =>
      changes.deletedAt === null ||
      [name, "locale", "ownFields", ...scopeOf(resource, name)].some((field) => field in changes),
  );
}

/**
 * Refuses rows, just written, that share a unique value with another record in their locale. The lock makes a second
 * writer wait until the first has committed, and then see its rows. `offset` is the first row's place in its batch.
 */
export async function checkUnique(tx: Context, resource: Resource, rows: readonly Row[], offset = 0): Promise<void> {
  const { table, tableName, traits } = resource;
  const other = alias(table, "other");
  const [own, theirs] = [systemColumns(table), systemColumns(other)];
  for (const { name } of uniqueFields(resource)) {
    if (!tx.isRehearsal) await lockForTransaction(tx.db, `unique:${tableName}`);
    const scope = scopeOf(resource, name);
    const clash = and(
      ...scope.map((field) => sql`${columnOf(other, field)} is not distinct from ${columnOf(table, field)}`),
      eq(columnOf(other, name), columnOf(table, name)),
      ne(theirs.id, own.id),
      isNull(theirs.deletedAt),
      traits.locale ? eq(theirs.locale, own.locale) : undefined,
      // An inherited value is judged where it is owned.
      ...(hasPartialRows(table)
        ? [own, theirs].map((row) => or(...[name, ...scope].map((field) => ownsInSql(row, field))))
        : []),
    );
    // A record that moves takes its other rows along, with their own slugs.
    const key = scope.length > 0 ? "id" : "rowId";
    const keys = rows.map((row) => row[key]);
    // Of two rows that are written together, the later is at fault.
    const isFirst = sql`(${theirs[key]} < ${own[key]} or not ${anyOf(theirs[key], keys)})`;
    const found = await tx.db
      .selectDistinct({ key: own[key], value: columnOf(table, name), locale: traits.locale ? own.locale : sql`null` })
      .from(table)
      .innerJoin(other, clash)
      .where(and(anyOf(own[key], keys), isNull(own.deletedAt), isFirst));
    const issues = [...groupBy(found, (one) => one.key as number)].flatMap(([written, [first]]) => {
      const [index, row, value] = [keys.indexOf(written), first as { locale?: string }, String(first.value)];
      const message =
        row.locale && canViewLocale(tx, row.locale)
          ? say('Another record has "{value}" already in {locale}.', { value, locale: row.locale })
          : say('Another record has "{value}" already.', { value });
      return [{ field: name, message, index: offset + index }];
    });
    refuse(
      tx,
      resource,
      name,
      issues.sort((a, b) => a.index - b.index),
    );
  }
}

/** Changes to these can uncover a fallback, or put a row beside one. */
const SHOWING = ["publishReady", "withheld", "deletedAt", "ownFields", ...SCHEDULE];

/** Refuses a write, just made, after which some locale would show two records with one unique value. */
export async function checkFallbacks(
  tx: Context,
  resource: Resource,
  write: { written: readonly Row[]; before: readonly Row[]; changes?: Values; offset?: number },
): Promise<void> {
  const { written, changes, offset = 0 } = write;
  if (!resource.traits.locale) return;
  for (const { name } of uniqueFields(resource)) {
    if (changes && ![name, ...scopeOf(resource, name), ...SHOWING].some((field) => field in changes)) continue;
    if (!tx.isRehearsal) await lockForTransaction(tx.db, `unique:${resource.tableName}`);
    const clashes = groupBy(await newFallbackClashes(tx, resource, name, write), ({ id }) => id);
    const issues = [...clashes].map(([id, own]) => {
      const seen = own.find(({ locale }) => canViewLocale(tx, locale));
      const message = seen
        ? say('Two records would have "{value}" in {locale}, one of them as a fallback. Change it in one.', {
            value: seen.value,
            locale: seen.locale,
          })
        : say("Two records would have the same value in another locale, one of them as a fallback.");
      return { field: name, message, index: offset + written.findIndex((row) => row.id === id) };
    });
    refuse(tx, resource, name, issues);
  }
}

/** For a duplicate of some rows: gives each one's unique values with an ending that no record has, such as `-2`. */
export async function freeUniqueValues(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
): Promise<(row: Row) => Values> {
  const valuesWith = (row: Row, n: number): Values =>
    Object.fromEntries(
      uniqueFields(resource).flatMap(({ name }) => (row[name] === null ? [] : [[name, `${String(row[name])}-${n}`]])),
    );
  for (let n = 2; ; n++) {
    const counts = uniqueFields(resource).map(({ name }) => {
      const wanted = rows.flatMap((row) => (valuesWith(row, n)[name] as string | undefined) ?? []);
      return tx.db.$count(resource.table, anyOf(columnOf(resource.table, name), wanted));
    });
    if ((await Promise.all(counts)).every((count) => count === 0)) return (row) => valuesWith(row, n);
  }
}
