// How a translation stands to its source, in SQL. `states.ts` has it as plain functions, and a test holds the two together.
import { and, eq, gt, isNull, ne, or, type SQL, sql } from "drizzle-orm";
import { alias, type PgTable } from "drizzle-orm/pg-core";
import { viewableLocales } from "../../model/access/locale-rights";
import type { Context, Resource } from "../../model/types";
import { translationPairs as pairs } from "../../schema/system-tables";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { translatedFields } from "./pairs";

export const TRANSLATION_MODES = ["global", "localized", "missing", "copy", "outdated"] as const;

export type TranslationMode = (typeof TRANSLATION_MODES)[number];

/** True for a row of `target`, which is the resource's table or an alias of it, that has a field in this state. */
export function hasFieldIn(context: Context, resource: Resource, target: PgTable, state: "copy" | "outdated"): SQL {
  const { table, tableName, traits } = resource;
  const fields = translatedFields(resource);
  if (fields.length === 0) return sql`false`;
  const sourceTable = alias(table, "source");
  const [row, source] = [systemColumns(target), systemColumns(sourceTable)];
  const textIn = (one: PgTable): SQL =>
    sql`case ${pairs.field} ${sql.join(
      fields.map(({ name }) => sql`when ${name} then coalesce(${columnOf(one, name)}, '')`),
      sql` `,
    )} end`;

  const isSource = and(
    eq(source.id, row.id),
    eq(source.locale, pairs.sourceLocale),
    ne(source.locale, row.locale),
    traits.version ? eq(source.version, row.version) : undefined,
    isNull(source.deletedAt),
    anyOf(source.locale, viewableLocales(context)),
  );
  const isAbout = and(
    eq(pairs.tableName, tableName),
    eq(pairs.recordId, row.id),
    eq(pairs.locale, row.locale),
    eq(pairs.text, textIn(target)),
  );
  const isCurrent = eq(pairs.sourceText, textIn(sourceTable));
  const isCopy = sql`${pairs.text} <> '' and ${pairs.text} = ${pairs.sourceText} and not ${pairs.confirmed}`;
  const having =
    state === "outdated" ? sql`not bool_or(${isCurrent})` : sql`bool_and(${isCopy}) filter (where ${isCurrent})`;
  const needsTranslation = and(
    sql`not ${row.withheld}`,
    traits.schedule ? or(isNull(row.scheduledEndAt), gt(row.scheduledEndAt, context.now())) : undefined,
  );
  return sql`(${needsTranslation} and exists (
    select from ${pairs} join ${table} "source" on ${isSource} where ${isAbout} group by ${pairs.field} having ${having}))`;
}

/** Selects records by how they stand in a locale. For the global locale, `copy` and `outdated` look at all others. */
export function modeCondition(
  context: Context,
  resource: Resource,
  mode: TranslationMode,
  locale: string,
): SQL | undefined {
  const { table, traits } = resource;
  if (!traits.locale) return undefined;
  const { globalLocale } = context.config;
  const target = alias(table, "translation");
  const row = systemColumns(target);
  const hasRow = (...conditions: SQL[]): SQL =>
    sql`exists (select from ${table} "translation" where ${and(eq(row.id, systemColumns(table).id), isNull(row.deletedAt), ...conditions)})`;

  if (mode === "global") return hasRow(eq(row.locale, globalLocale));
  if (mode === "localized") return hasRow(eq(row.locale, locale));
  if (mode === "missing") return sql`not ${hasRow(eq(row.locale, locale))}`;
  const inLocale = anyOf(row.locale, locale === globalLocale ? viewableLocales(context) : [locale]);
  const isOutdated = hasRow(inLocale, hasFieldIn(context, resource, target, "outdated"));
  return mode === "outdated"
    ? isOutdated
    : and(hasRow(inLocale, hasFieldIn(context, resource, target, "copy")), sql`not ${isOutdated}`);
}
