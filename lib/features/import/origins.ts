// The rows that the lines of an export were made from.
import { and, eq, inArray, or, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { canViewLocale } from "../../model/access/locale-rights";
import { inViewableLocale } from "../../model/access/seen";
import { findLocale } from "../../model/localization/locales";
import { usualRow } from "../../model/publishing/usual-row";
import { holdsList } from "../../model/resources/field";
import { editableFields, reviveValues } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { revisions } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import type { Stamp } from "../export/stamp";
import { restoreInherited } from "./inherited-values";
import { addProblem, type Entry } from "./entries";
import { cellAt } from "./files/file-table";
import type { Job } from "./job";
import { isSpreadsheetFormOf } from "./spreadsheet-damage";

export interface Origin {
  /** Without one, only the file's `locale` column says where a line is from. */
  stamp?: Stamp;
  /** The row as it is today, unless it has been deleted. */
  row: Row | undefined;
  /** The row as it was exported: none if that revision is not kept, and two where plain SQL may have changed it. */
  states: Values[];
  locale: string;
  /** Its name today. */
  version: string | undefined;
}

export interface Match {
  entry: Entry;
  /** Those of the record that its key finds. */
  rows: readonly Row[];
}

/** By `rowId`: the stamped revisions, and the deletions, which show that a row was once here. */
async function recordedStates(
  tx: Context,
  { tableName }: Resource,
  wanted: readonly (Stamp & { id: number })[],
): Promise<Map<unknown, Values[]>> {
  if (wanted.length === 0) return new Map();
  const found = await tx.db
    .select({ state: revisions.state })
    .from(revisions)
    .where(
      and(
        eq(revisions.tableName, tableName),
        anyOf(
          revisions.recordId,
          wanted.map(({ id }) => id),
        ),
        or(
          anyOf(
            sql`(${revisions.rowId} || '_' || ${revisions.revision})`,
            wanted.map(({ rowId, revision }) => `${rowId}_${revision}`),
          ),
          inArray(revisions.action, ["delete", "purge"]),
        ),
      ),
    );
  const states = found
    .map(({ state }) => state)
    .filter(({ locale }) => canViewLocale(tx, locale as string | undefined));
  return groupBy(states, ({ rowId }) => rowId);
}

const isStateOf = (stamp: Stamp, { revision, updatedAt }: Values): boolean =>
  revision === stamp.revision && new Date(updatedAt as string).getTime() === stamp.updatedAt;

/** A column that was added after the revision held its default. */
function revived(resource: Resource, state: Values): Values {
  const defaults = editableFields(resource).map((field) => [
    field.name,
    field.defaultValue ?? (holdsList(field) ? [] : null),
  ]);
  return { ...Object.fromEntries(defaults), ...reviveValues(resource, state), id: state.id, version: state.version };
}

/** Gives nothing for a stamp of another record or site. One of a row that the actor may not see is taken for that. */
function stampedOrigin(
  tx: Context,
  { resource }: Job,
  rows: readonly Row[],
  stamp: Stamp,
  all: Values[],
): Origin | undefined {
  const recorded = all.filter(({ id }) => id === rows[0]?.id);
  const row = rows.find(({ rowId }) => rowId === stamp.rowId);
  const isStamped = (state: Values): boolean => isStateOf(stamp, state);
  const states = [
    ...(row && isStamped(row) ? [row] : []),
    ...recorded.filter(isStamped).map((state) => revived(resource, state)),
  ];
  const isLost = row
    ? row.revision > stamp.revision && !recorded.some(({ revision }) => revision === stamp.revision)
    : recorded.length > 0;
  if (states.length === 0 && !isLost) return undefined;
  const { locale = tx.config.globalLocale, version } = (row ?? recorded.find(isStamped) ?? recorded[0]) as Row;
  return { stamp, row, states, locale, version };
}

/** A line that names one locale and is imported into another began as that locale's row. */
function namedOrigin(tx: Context, job: Job, { entry, rows }: Match): Origin | undefined {
  const named = (name: "locale" | "version"): string => entry.row.cells[job.originColumns[name]] ?? "";
  const locale = job.choices.locale && findLocale(tx.config, named("locale"));
  if (!locale || locale === entry.locale) return undefined;
  const inLocale = rows.filter((row) => row.locale === locale);
  const row = inLocale.find(({ version }) => version === named("version")) ?? usualRow(inLocale, tx.now().getTime());
  return row && { row, states: [row], locale, version: row.version };
}

/** A line goes back to its row, even if the version has been renamed or the columns of the address were removed. */
function follow({ columns, choices, event }: Job, entry: Entry, { states, locale, version }: Origin): void {
  const given = (name: string): (typeof columns)[number] | undefined =>
    columns.find(({ field, index }) => field.name === name && entry.row.cells[index]);
  if (!choices.locale && !given("locale")) entry.locale = locale;
  if (choices.version !== undefined || event) return;
  const column = given("version");
  const isAsExported = (name: unknown): boolean =>
    !column ||
    name === entry.version ||
    isSpreadsheetFormOf(column.field, String(name), cellAt(entry.row, column.index));
  if (isAsExported(states[0]?.version ?? version)) entry.version = version;
}

/** A line whose key has changed, or has lost its zeros, would overwrite another record with every one of its cells. */
async function refuseMisplaced(
  tx: Context,
  job: Job,
  strays: readonly { entry: Entry; stamp: Stamp }[],
): Promise<void> {
  if (strays.length === 0) return;
  const { resource } = job;
  const isWanted = anyOf(
    systemColumns(resource.table).rowId,
    strays.map(({ stamp }) => stamp.rowId),
  );
  const rows = (await tx.db
    .select()
    .from(resource.table)
    .where(and(isWanted, inViewableLocale(tx, resource)))) as Row[];
  const owned = strays.flatMap(({ entry, stamp }) =>
    rows.filter(({ rowId }) => rowId === stamp.rowId).map((row) => ({ entry, stamp, row })),
  );
  const recorded = await recordedStates(
    tx,
    resource,
    owned.map(({ stamp, row }) => ({ ...stamp, id: row.id })),
  );
  for (const { entry, stamp, row } of owned) {
    if (![row, ...(recorded.get(row.rowId) ?? [])].some((state) => isStateOf(stamp, state))) continue;
    const message = say(
      "This row was exported from record {id}, but its key finds another. Correct the key, or empty the row’s exportStamp.",
      { id: String(row.id) },
    );
    addProblem(job, entry, job.choices.key, message);
  }
}

/** Takes only the rows that the actor may see. */
export async function findOrigins(tx: Context, job: Job, matches: readonly Match[]): Promise<(Origin | undefined)[]> {
  const wanted = matches.flatMap(({ entry: { stamp }, rows }) => (stamp ? [{ ...stamp, id: rows[0]?.id ?? 0 }] : []));
  const recorded = await recordedStates(tx, job.resource, wanted);
  const strays: { entry: Entry; stamp: Stamp }[] = [];
  const origins = matches.map(({ entry, rows }) => {
    const { stamp } = entry;
    const origin = stamp && stampedOrigin(tx, job, rows, stamp, recorded.get(stamp.rowId) ?? []);
    if (origin) follow(job, entry, origin);
    else if (stamp) strays.push({ entry, stamp });
    return origin ?? namedOrigin(tx, job, { entry, rows });
  });
  await restoreInherited(
    tx,
    job.resource,
    origins.flatMap((origin) => origin ?? []),
  );
  for (const { entry } of strays) entry.notes.add("foreign");
  await refuseMisplaced(tx, job, strays);
  return origins;
}

export type PastTexts = Map<number, { locale: string | null; text: string }[]>;

/** By record: every text that a field has had, in the locales that the actor may see. */
export async function pastTexts(
  tx: Context,
  resource: Resource,
  field: string,
  ids: readonly number[],
): Promise<PastTexts> {
  if (ids.length === 0) return new Map();
  const found = await tx.db
    .selectDistinct({
      id: revisions.recordId,
      locale: sql<string | null>`${revisions.state} ->> 'locale'`,
      text: sql<string>`coalesce(${revisions.state} ->> ${field}::text, '')`,
    })
    .from(revisions)
    .where(and(eq(revisions.tableName, resource.tableName), anyOf(revisions.recordId, ids)));
  return groupBy(
    found.filter(({ locale }) => canViewLocale(tx, locale ?? undefined)),
    ({ id }) => id,
  );
}
