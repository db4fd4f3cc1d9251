import { and, eq, isNull, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { nestedFields } from "../../model/fields/group/items";
import { fieldsByPath, valueAt } from "../../model/fields/group/paths";
import type { Field } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { drafts, translationPairs as pairs } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import type { Database } from "../../store/database/database";
import { textIn } from "./text-query";

export type Pair = Omit<typeof pairs.$inferSelect, "id">;

export const translatedFields = (resource: Pick<Resource, "fields">): Field[] =>
  resource.fields.filter((field) => field.translated);

/** The texts that some values have: the translated fields, and those inside their lists, which are named by their paths. */
export const textsOf = ({ fields }: Pick<Resource, "fields">, values: Values): Field[] =>
  fieldsByPath(fields, values).filter((field) => field.translated);

export const hasTexts = ({ fields }: Pick<Resource, "fields">): boolean =>
  nestedFields(fields).some((field) => field.translated);

export const textAt = (values: Values | undefined, path: string): string => textOf(values && valueAt(values, path));

export const textOf = (value: unknown): string => String(value ?? "");

export function pairOf(
  resource: Resource,
  row: Row,
  field: string,
  text: unknown,
  source: Row,
  confirmed = false,
): Pair {
  const { tableName } = resource;
  return {
    tableName,
    recordId: row.id,
    field,
    locale: row.locale ?? "",
    text: textOf(text),
    sourceLocale: source.locale ?? "",
    sourceText: textAt(source, field),
    confirmed,
    isMachine: false,
  };
}

/** By record, the oldest first. */
export async function pairsOfRecords(
  db: Database,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, Pair[]>> {
  if (ids.length === 0 || !hasTexts(resource)) return new Map();
  const found = await db
    .select()
    .from(pairs)
    .where(and(eq(pairs.tableName, resource.tableName), anyOf(pairs.recordId, ids)))
    .orderBy(pairs.id);
  return groupBy(found, ({ recordId }) => recordId);
}

export async function pairsOfRecord(db: Database, resource: Resource, id: number): Promise<Pair[]> {
  return (await pairsOfRecords(db, resource, [id])).get(id) ?? [];
}

export async function addPairs(db: Database, added: readonly Pair[]): Promise<void> {
  for (const batch of batches(added, 10)) await db.insert(pairs).values(batch);
}

export async function copyPairs({ db }: Context, resource: Resource, from: number, to: number): Promise<void> {
  await addPairs(
    db,
    (await pairsOfRecord(db, resource, from)).map((pair) => ({ ...pair, id: undefined, recordId: to })),
  );
}

/** After a purge: pairs hold text, so those go whose text no row or draft of their record has any more. */
export async function forgetUnusedPairs({ db }: Context, resource: Resource, ids: readonly number[]): Promise<void> {
  const { table, tableName, traits } = resource;
  if (!traits.locale) return;
  const { id, locale, rowId } = systemColumns(table);
  const holdsText = sql`${textIn(resource, table, pairs.field)} = ${pairs.text}`;
  const holder = db
    .select({ id })
    .from(table)
    .where(and(eq(id, pairs.recordId), eq(locale, pairs.locale), holdsText))
    .limit(1);
  const inNoRow = await db
    .select()
    .from(pairs)
    .where(and(eq(pairs.tableName, tableName), anyOf(pairs.recordId, ids), isNull(sql`${holder}`)));
  const drafted = await db
    .select({ recordId: drafts.recordId, locale, values: drafts.values })
    .from(drafts)
    .innerJoin(table, eq(rowId, drafts.rowId))
    .where(and(eq(drafts.tableName, tableName), anyOf(drafts.recordId, ids)));
  const byRecord = groupBy(drafted, ({ recordId }) => recordId);
  const isDrafted = (pair: Pair): boolean =>
    (byRecord.get(pair.recordId) ?? []).some(
      (draft) => draft.locale === pair.locale && valueAt(draft.values, pair.field) === pair.text,
    );
  const unused = inNoRow.filter((pair) => !isDrafted(pair)).map((pair) => pair.id);
  await db.delete(pairs).where(anyOf(pairs.id, unused));
}
