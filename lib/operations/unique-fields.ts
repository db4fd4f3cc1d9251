import { and, eq, isNull, ne, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Context } from "../access/context";
import { anyOf } from "../database/any-of";
import { lockForTransaction } from "../database/locks";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { Field } from "../resources/field";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { columnOf, systemColumns } from "../schema/table-info";

const uniqueFields = (resource: Resource): Field[] => resource.fields.filter((field) => field.unique);

/** Coming back from the trash, or moving to another locale, can bring two records together too. */
export function touchesUnique(resource: Resource, changes: Values): boolean {
  return uniqueFields(resource).some(
    ({ name }) => name in changes || changes.deletedAt === null || "locale" in changes,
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
    await lockForTransaction(tx.db, `unique:${tableName}`);
    const clash = and(
      eq(columnOf(other, name), columnOf(table, name)),
      ne(theirs.id, own.id),
      isNull(theirs.deletedAt),
      traits.locale ? eq(theirs.locale, own.locale) : undefined,
    );
    const rowIds = rows.map(({ rowId }) => rowId);
    // Of two rows that are written together, the later is at fault.
    const isFirst = sql`(${theirs.rowId} < ${own.rowId} or not ${anyOf(theirs.rowId, rowIds)})`;
    const found = await tx.db
      .selectDistinct({ rowId: own.rowId })
      .from(table)
      .innerJoin(other, clash)
      .where(and(anyOf(own.rowId, rowIds), isFirst));
    const clashing = new Set(found.map(({ rowId }) => rowId));
    const issues = rows.flatMap((row, index) => {
      if (!clashing.has(row.rowId)) return [];
      const value = String(row[name]);
      const message = row.locale
        ? say('Another record has "{value}" already in {locale}.', { value, locale: row.locale })
        : say('Another record has "{value}" already.', { value });
      return [{ field: name, message, index: offset + index }];
    });
    const message = issues[0]?.message;
    if (message) throw new AlmanacError("conflict", say("{subject}: {message}", { subject: name, message }), issues);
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
