// `text-origins.ts` in SQL.
import { and, eq, isNull, or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { viewableLocales } from "../../model/access/locale-rights";
import { localeChain } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import { type SystemColumns, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { literal } from "../../store/database/live-schema";
import { ownsText, textIn } from "./text-query";

/** A row, or the one that a version would have in another locale. */
export interface Subject {
  row: SystemColumns;
  locale: SQLWrapper;
  field: SQLWrapper;
}

/** A JSON object that has a value for each locale. */
export function byLocale({ config }: Context, valueOf: (locale: string) => unknown): SQL {
  const values = Object.fromEntries(config.locales.map((locale) => [locale, valueOf(locale)]));
  return sql.raw(`${literal(JSON.stringify(values))}::jsonb`);
}

/** Null for a locale outside the chain. */
export function placeInChain(context: Context, asking: SQLWrapper, locale: SQLWrapper): SQL {
  const places = byLocale(context, (one) =>
    Object.fromEntries(localeChain(context.config, one).map((other, place) => [other, place])),
  );
  return sql`(${places} -> ${asking} ->> ${locale})::integer`;
}

export const isSameVersion = ({ traits }: Resource, a: SystemColumns, b: SystemColumns): SQL =>
  traits.version ? sql`(${eq(a.version, b.version)})` : sql`(${eq(a.id, b.id)})`;

const ageOf = ({ traits }: Resource, row: SystemColumns): SQL[] => [
  ...(traits.schedule ? [sql`coalesce(${row.scheduledStartAt}, '-infinity')`] : []),
  ...(traits.version ? [sql`${row.versionOrder}`] : []),
];

function goesWith(resource: Resource, other: SystemColumns, row: SystemColumns): SQL {
  if (!resource.traits.version) return isSameVersion(resource, other, row);
  const [older, newer] = [other, row].map((one) => sql.join(ageOf(resource, one), sql`, `));
  const [later, earlier] = [other, row].map((one) => sql`coalesce(${one.scheduledEndAt}, 'infinity')`);
  const isUnder = and(sql`(${older}) < (${newer})`, resource.traits.schedule ? sql`${later} >= ${earlier}` : undefined);
  return sql`(${or(isSameVersion(resource, other, row), isUnder)})`;
}

function isAround(resource: Resource, other: SystemColumns, { row, locale }: Subject): SQL | undefined {
  return and(
    eq(other.id, row.id),
    isNull(other.deletedAt),
    sql`not (${isSameVersion(resource, other, row)} and ${other.locale} = ${locale})`,
    or(goesWith(resource, other, row), isNull(other.ownFields)),
  );
}

interface Search {
  locale?: SQLWrapper;
  isVersionFirst?: SQL;
  where?: SQL;
}

/** A query for at most one row, with its `row_id`, `locale`, `text` and the text that it has `replaced`. */
export function textOwnerQuery(context: Context, resource: Resource, subject: Subject, search: Search = {}): SQL {
  const { locale = subject.locale, isVersionFirst, where } = search;
  const table = alias(resource.table, "holder");
  const [other, { row, field }] = [systemColumns(table), subject];
  const [place, isOfVersion] = [placeInChain(context, locale, other.locale), isSameVersion(resource, other, row)];
  const rank = [
    goesWith(resource, other, row),
    ...(isVersionFirst ? [sql`(${isVersionFirst} and ${isOfVersion} and ${other.ownFields} is not null)`] : []),
    ...[sql`-${place}`, isOfVersion, ...(resource.traits.visible ? [other.publishReady] : [])],
    ...ageOf(resource, other),
  ].map((term) => sql`${term} desc`);
  return sql`(
    select ${other.rowId} as row_id, ${other.locale} as locale, ${textIn(resource, table, field)} as text,
      coalesce(${other.replacedValues} ->> ${field}, '') as replaced
    from ${resource.table} "holder"
    where ${and(isAround(resource, other, subject), ownsText(resource, other, field), sql`${place} is not null`, where)}
    order by ${sql.join(rank, sql`, `)} limit 1)`;
}

export function sourceInQuery(context: Context, resource: Resource, subject: Subject, locale: SQLWrapper): SQL {
  const other = systemColumns(alias(resource.table, "present"));
  const isThere = and(
    isAround(resource, other, subject),
    eq(other.locale, locale),
    anyOf(other.locale, viewableLocales(context)),
    sql`(${subject.row.ownFields} is not null or ${isSameVersion(resource, other, subject.row)})`,
  );
  return textOwnerQuery(context, resource, subject, {
    locale,
    isVersionFirst: sql`${locale} = ${subject.locale}`,
    where: sql`exists (select from ${resource.table} "present" where ${isThere})`,
  });
}
