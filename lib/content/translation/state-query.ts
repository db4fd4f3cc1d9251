// How a translation stands to its source, in SQL. `states.ts` has it as plain functions, and a test holds the two together.
import { and, eq, isNotNull, isNull, or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { alias, type PgTable } from "drizzle-orm/pg-core";
import { viewableLocales } from "../../model/access/locale-rights";
import { marketOf } from "../../model/localization/markets";
import { instant } from "../../model/publishing/sql-terms";
import type { Context, Resource } from "../../model/types";
import { translationPairs as pairs } from "../../schema/system-tables";
import { type SystemColumns, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { byLocale, isSameVersion, placeInChain, sourceInQuery, type Subject, textOwnerQuery } from "./origin-query";
import { hasTexts } from "./pairs";
import { OPEN_STATES, type OpenState } from "./states";
import { languageOf } from "./text-origins";
import { eachText, isTextOf, ownsText, textIn } from "./text-query";

export const TRANSLATION_MODES = ["global", "localized", "missing", "copy", "outdated", "machine"] as const;

export type TranslationMode = (typeof TRANSLATION_MODES)[number];

const FIELD = sql`field.name`;

const isAbout = ({ tableName }: Resource, { row, locale, field }: Subject, text: SQL): SQL | undefined =>
  and(
    eq(pairs.tableName, tableName),
    eq(pairs.recordId, row.id),
    eq(pairs.locale, locale),
    eq(pairs.field, field),
    eq(pairs.text, text),
  );

function needsTranslation(context: Context, { traits }: Resource, row: SystemColumns, locale: SQLWrapper): SQL {
  if (!traits.schedule) return sql`not ${row.withheld}`;
  const zone = sql`(${byLocale(context, (one) => marketOf(context.config, one).zone)} ->> ${locale})`;
  const inMarket = sql`case when ${row.eventId} is not null then (${row.marketWindows} -> ${zone} ->> 1)::timestamptz end`;
  return sql`not ${row.withheld} and coalesce(${inMarket}, ${row.scheduledEndAt}, 'infinity') > ${instant(context.now())}`;
}

function hasOwnTextIn(context: Context, resource: Resource, target: PgTable, state: OpenState): SQL {
  const row = systemColumns(target);
  const known = (field: SQLWrapper): SQL => {
    const subject = { row, locale: row.locale, field };
    return sql`select from ${pairs}, lateral ${sourceInQuery(context, resource, subject, pairs.sourceLocale)} as source
      where ${and(isAbout(resource, subject, textIn(resource, target, field)), ownsText(resource, row, field))}
        and ${isTextOf(resource, pairs.field)}`;
  };
  const isCurrent = sql`${pairs.sourceText} = source.text`;
  const isCopy = sql`${pairs.text} <> '' and ${pairs.text} = ${pairs.sourceText} and not ${pairs.confirmed}
    and source.locale <> ${row.locale}`;
  const having = {
    outdated: sql`not bool_or(${isCurrent})`,
    copy: sql`bool_and(${isCopy} and not ${pairs.isMachine}) filter (where ${isCurrent})`,
    machine: sql`bool_and(${pairs.isMachine} or ${isCopy}) filter (where ${isCurrent})
      and bool_or(${pairs.isMachine} and ${isCurrent})`,
  }[state];
  const byPairs = sql`exists (${known(pairs.field)} group by ${pairs.field} having ${having})`;
  if (state !== "outdated") return byPairs;

  const replaced = textOwnerQuery(context, resource, { row, locale: row.locale, field: FIELD });
  return sql`(${byPairs} or ${row.replacedValues} is not null and exists (
    select from ${eachText(resource, target)}, lateral ${replaced} as under
    where ${ownsText(resource, row, FIELD)} and ${row.replacedValues} -> ${FIELD} is not null
      and coalesce(${row.replacedValues} ->> ${FIELD}, '') <> under.text and not exists (${known(FIELD)})))`;
}

/** In the row itself, or in a partial version that has no row in its locale. */
function hasInheritedTextIn(context: Context, resource: Resource, target: PgTable, state: OpenState): SQL {
  const { table } = resource;
  const own = systemColumns(target);
  const [row, twin] = [systemColumns(alias(table, "heir")), systemColumns(alias(table, "twin"))];
  const subject = { row, locale: own.locale, field: FIELD };
  const isTwin = and(
    ...[eq(twin.id, row.id), isNull(twin.deletedAt), eq(twin.locale, own.locale)],
    isSameVersion(resource, twin, row),
  );
  const inherits = or(
    and(eq(row.rowId, own.rowId), sql`not ${ownsText(resource, row, FIELD)}`),
    sql`${placeInChain(context, own.locale, row.locale)} > 0 and not exists (select from ${table} "twin" where ${isTwin})
      and (strpos(${FIELD}, '.') = 0 or ${ownsText(resource, row, FIELD)})`,
  );
  const hasPair = (condition: SQL): SQL =>
    sql`exists (select from ${pairs} where ${isAbout(resource, subject, sql`inherited.text`)} and ${condition})`;
  const languages = byLocale(context, languageOf);
  const isByMachine = hasPair(sql`${pairs.isMachine} and ${pairs.sourceText} = inherited.text`);
  const isInState =
    state !== "outdated"
      ? sql`${languages} ->> inherited.locale <> ${languages} ->> ${own.locale} and inherited.text <> ''
          and not ${hasPair(sql`${pairs.confirmed} and ${pairs.sourceText} = inherited.text`)}
          and ${state === "machine" ? isByMachine : sql`not ${isByMachine}`}`
      : sql`inherited.locale = ${own.locale} and exists (
          select from ${textOwnerQuery(context, resource, subject, { isVersionFirst: sql`true` })} as source
          where source.row_id <> inherited.row_id and source.text not in ('', source.replaced)
            and not ${hasPair(sql`${pairs.sourceText} = source.text`)})`;
  const isHeir = and(eq(row.id, own.id), isNull(row.deletedAt), isNotNull(row.ownFields));
  return sql`exists (
    select from ${table} "heir", ${eachText(resource, alias(table, "heir"))}, lateral ${textOwnerQuery(context, resource, subject)} as inherited
    where ${and(isHeir, needsTranslation(context, resource, row, own.locale), inherits, isInState)})`;
}

/** True for a row of `target`, which is the resource's table or an alias of it, that has a field in this state. */
export function hasFieldIn(context: Context, resource: Resource, target: PgTable, state: OpenState): SQL {
  if (!hasTexts(resource)) return sql`false`;
  const row = systemColumns(target);
  const texts = or(
    hasOwnTextIn(context, resource, target, state),
    hasInheritedTextIn(context, resource, target, state),
  );
  const isOpen = sql`(${needsTranslation(context, resource, row, row.locale)} and ${texts})`;
  if (state !== "machine") return isOpen;
  // Few records have a machine's text, which is cheap to find out first.
  const isOfRow = and(
    eq(pairs.tableName, resource.tableName),
    eq(pairs.recordId, row.id),
    eq(pairs.locale, row.locale),
  );
  return sql`(case when exists (select from ${pairs} where ${isOfRow} and ${pairs.isMachine}) then ${isOpen} else false end)`;
}

/** Selects records by how they stand in a locale. For the global locale, the open states look at all others. */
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
  const isIn = (state: OpenState): SQL => hasRow(inLocale, hasFieldIn(context, resource, target, state));
  const morePressing = OPEN_STATES.slice(0, OPEN_STATES.indexOf(mode));
  return and(isIn(mode), ...morePressing.map((state) => sql`not ${isIn(state)}`));
}
