// References are looked up where the values are, so no way of writing a row can miss one.
import { and, arrayContains, eq, isNull, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { recordRows, rowsOfRecords } from "../../content/reads/record-rows";
import { type Reference, referencesIn } from "../../content/reads/references";
import { referenceTo } from "../../content/reads/row-reference";
import { viewableRows } from "../../model/access/locale-rights";
import { inViewableLocale, seenResources } from "../../model/access/seen";
import { flag, reference, text } from "../../model/contracts/schemas";
import { nestedFields } from "../../model/fields/group/items";
import { owns } from "../../model/inheritance/merge";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { marketOf } from "../../model/localization/markets";
import { isHeld } from "../../model/publishing/held";
import { widestWindow } from "../../model/publishing/live-rule";
import { rowStatus, STATUSES } from "../../model/publishing/status";
import type { Field } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Values } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { columnOf, systemColumns } from "../../schema/table-info";

const MAX_USES = 100;

export const usedBySchema = z.object({
  uses: z.array(
    reference.extend({
      fields: z.array(text),
      status: z.enum([...STATUSES, "draft"]).describe("The row's, or `draft` where only its draft points here."),
    }),
  ),
  hasMore: flag.describe(`There are more than ${MAX_USES}.`),
});
export type UsedBy = z.output<typeof usedBySchema>;

/** For a value as JSON: true of at least all that point at the record. */
function mayPointAt(field: Field, json: SQL, target: Resource, id: number): SQL[] {
  const relations = nestedFields([field]).filter(
    (inner) => inner.type === "relation" && inner.table === target.tableName,
  );
  const hasLinks = target.sitePath && nestedFields([field]).some(({ type }) => type === "richText");
  const linking = hasLinks ? [sql`strpos(${json}::text, ${`"${target.name}/${id}`}) > 0`] : [];
  const relating = relations.map((inner) => {
    const path = inner === field ? "$[*]" : `$.**.${JSON.stringify(inner.name)}[*]`;
    return sql`jsonb_path_exists(${json}, ${`lax ${path} ? (@ == ${id})`}::jsonpath)`;
  });
  return [...relating, ...linking];
}

function rowMayPointAt({ table, fields }: Resource, target: Resource, id: number): SQL[] {
  return fields.flatMap((field) => {
    const column = columnOf(table, field.name);
    if (field.type !== "relation") return mayPointAt(field, sql`to_jsonb(${column})`, target, id);
    // These have an index.
    return field.table !== target.tableName ? [] : field.many ? arrayContains(column, [id]) : eq(column, id);
  });
}

async function usesIn(context: Context, resource: Resource, target: Resource, id: number): Promise<UsedBy["uses"]> {
  const { db, config } = context;
  const { table, tableName, fields } = resource;
  const [columns, inRow] = [systemColumns(table), rowMayPointAt(resource, target, id)];
  if (inRow.length === 0 || resource.source) return [];
  const inDraft = fields.flatMap((field) =>
    mayPointAt(field, sql`(${drafts.values} -> ${field.name}::text)`, target, id),
  );
  const drafted = await db
    .select()
    .from(drafts)
    .where(and(eq(drafts.tableName, tableName), or(...inDraft)));
  const stored = await db
    .selectDistinct({ id: columns.id })
    .from(table)
    .where(and(isNull(columns.deletedAt), inViewableLocale(context, resource), or(...inRow)))
    .orderBy(columns.id)
    .limit(MAX_USES + 1);
  const ids = unique([...stored.map((record) => record.id as number), ...drafted.map(({ recordId }) => recordId)]);
  const others = ids.filter((other) => tableName !== target.tableName || other !== id);
  const now = context.now().getTime();
  const pointsHere = (values: Values): Reference[] =>
    referencesIn(config, resource, values).filter((one) => one.table === target.tableName && one.id === id);

  return [...(await rowsOfRecords(context, resource, others)).values()].flatMap((rows) =>
    viewableRows(context, rows).flatMap((row) => {
      const inherited = (row.ownFields && inheritedValues(config, resource, row, rows, now)) || {};
      // What a row only inherits is named where it comes from.
      const isOwn = ({ field }: Reference): boolean =>
        owns(row, field) && !(row.ownItems?.[field] && pointsHere(pickValues(inherited, [field])).length > 0);
      const own = widestWindow(row).end > now || isHeld(row) ? pointsHere(row).filter(isOwn) : [];
      const found = own.length > 0 ? own : pointsHere(drafted.find(({ rowId }) => rowId === row.rowId)?.values ?? {});
      const status = own.length > 0 ? rowStatus(row, rows, now, marketOf(config, row.locale)) : ("draft" as const);
      return found.length > 0
        ? { ...referenceTo(resource, row), fields: unique(found.map(({ field }) => field)), status }
        : [];
    }),
  );
}

/** The rows and drafts that point at a record, now or in versions to come, as far as the actor may see them. */
export async function usedBy(context: Context, target: Resource, { id }: { id: number }): Promise<UsedBy> {
  await recordRows(context, target, id);
  const uses: UsedBy["uses"] = [];
  for (const resource of seenResources(context)) uses.push(...(await usesIn(context, resource, target, id)));
  return { uses: uses.slice(0, MAX_USES), hasMore: uses.length > MAX_USES };
}
