import { and, isNotNull, isNull, or, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { countHeadlines, type HeadlineOptions, headlineRowIds, listHeadlines } from "../../content/reads/headlines";
import { asShown } from "../../content/reads/record-rows";
import { relationFields } from "../../content/reads/related";
import { LONGEST_EXCEL_CELL } from "../../formats/xlsx/cell-text";
import { inViewableLocale, seenResource, seenValues } from "../../model/access/seen";
import { resolveLocale } from "../../model/localization/locales";
import { type Field, isLong } from "../../model/resources/field";
import { editableFields } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { addressFields, ownershipFields, stampFields } from "../import/match-columns";
import { delimitedWriter } from "./delimited";
import type { RecordFormat } from "./formats";
import { jsonWriter } from "./json";
import { withRelatedNames } from "./related-names";
import { STAMP_COLUMN, stampOf } from "./stamp";
import type { FormatWriter } from "./writer";
import { tooLongForExcel, xlsxWriter } from "./xlsx";

const BATCH_ROWS = 500;
const MOST_EXCEL_ROWS = 1_048_575;

function writerFor(
  { config }: Context,
  resource: Resource,
  fields: readonly Field[],
  format: RecordFormat,
): FormatWriter {
  if (format === "xlsx") return xlsxWriter(fields, resource.name, config.timeZone);
  if (format === "json" || format === "jsonl") return jsonWriter(fields, format === "json");
  return delimitedWriter(fields, format === "csv" ? "," : "\t");
}

/** Asked before the first byte, since a download that breaks off cannot say why. */
async function checkFitsExcel(tx: Context, resource: Resource, selection: HeadlineOptions): Promise<void> {
  if ((await countHeadlines(tx, resource, selection)) > MOST_EXCEL_ROWS)
    throw new AlmanacError("too-large", say("These are more rows than Excel holds. Choose another format."));
  const long = resource.fields.filter((field) => isLong(field) || field.type === "group" || field.type === "json");
  if (resource.source || long.length === 0) return;
  const { id, rowId } = systemColumns(resource.table);
  const isTooLong = long.map(({ name }) => {
    const text = sql`${columnOf(resource.table, name)}::text`;
    // Excel counts an emoji as two characters.
    return sql`case when length(${text}) * 2 > ${LONGEST_EXCEL_CELL}
      then length(regexp_replace(${text}, '[\\U00010000-\\U0010FFFF]', '..', 'g')) > ${LONGEST_EXCEL_CELL} end`;
  });
  const [found] = await tx.db
    .select({ id })
    .from(resource.table)
    .where(and(or(...isTooLong), sql`${rowId} in (${headlineRowIds(tx, resource, selection)})`))
    .limit(1);
  if (found) throw tooLongForExcel(found.id);
}

/** A site that has only whole rows is spared the column that says what each row owns. */
async function showsPartialRows(tx: Context, resource: Resource): Promise<boolean> {
  if (!hasPartialRows(resource.table)) return false;
  const { id, ownFields, deletedAt } = systemColumns(resource.table);
  const isPartial = and(isNotNull(ownFields), isNull(deletedAt), inViewableLocale(tx, resource));
  return (await tx.db.select({ id }).from(resource.table).where(isPartial).limit(1)).length > 0;
}

/** The cursor holds only the rows' ids, which keeps the sort small and leaves reading the values to Drizzle. */
async function* storedBatches(tx: Context, resource: Resource, selection: HeadlineOptions): AsyncGenerator<Row[]> {
  const { rowId } = systemColumns(resource.table);
  await tx.db.execute(sql`set local cursor_tuple_fraction = 1`);
  await tx.db.execute(sql`declare exported no scroll cursor for ${headlineRowIds(tx, resource, selection)}`);
  for (;;) {
    const fetched = await tx.db.execute(sql.raw(`fetch ${BATCH_ROWS} from exported`));
    const rowIds = fetched.map((row) => Number(Object.values(row)[0]));
    if (rowIds.length === 0) return;
    const rows = (await tx.db.select().from(resource.table).where(anyOf(rowId, rowIds))) as Row[];
    const byRowId = new Map((await asShown(tx, resource, rows)).map((row) => [row.rowId, row]));
    yield rowIds.flatMap((id) => byRowId.get(id) ?? []);
  }
}

/** A source has no snapshot, and is read page by page. */
async function* sourceBatches(tx: Context, resource: Resource, selection: HeadlineOptions): AsyncGenerator<Row[]> {
  for (let page = 1; ; page++) {
    const { items, hasNext } = await listHeadlines(tx, resource, { ...selection, page, limit: BATCH_ROWS });
    yield items;
    if (!hasNext) return;
  }
}

/**
 * Writes the records of a list as a file, all from one snapshot, and gives their number. It waits for `write`, and stops
 * when that throws. Nothing is written before the first rows have been read.
 */
export async function exportRecords(
  context: Context,
  given: Resource,
  { format, selection }: { format: RecordFormat; selection: HeadlineOptions },
  write: (piece: string | Uint8Array) => Promise<unknown>,
): Promise<number> {
  const resource = seenResource(context, given);
  const [relations, stamps] = [relationFields(resource), stampFields(resource)];
  const locale = resolveLocale(context.config, selection.mode === "global" ? undefined : selection.locale);
  const now = context.now();
  async function run(tx: Context): Promise<number> {
    if (format === "xlsx") await checkFitsExcel(tx, resource, selection);
    const ownership = (await showsPartialRows(tx, resource)) ? ownershipFields(resource) : [];
    const fields = [...addressFields(resource), ...editableFields(resource), ...ownership, ...stamps];
    const writer = writerFor(context, resource, fields, format);
    const batches = (resource.source ? sourceBatches : storedBatches)(tx, resource, selection);
    let next = await batches.next();
    let count = 0;
    await write(writer.start());
    for (; !next.done; next = await batches.next()) {
      const rows = next.value.map((row) => (row.ownFields ? seenValues(tx, resource, row) : row));
      const named = await withRelatedNames(tx, relations, rows);
      if (stamps.length > 0)
        for (const [at, { values }] of named.entries())
          values[STAMP_COLUMN] = stampOf(resource.fields, rows[at] as Row, values, locale);
      await write(writer.rows(named.map(({ values }) => values)));
      count += named.length;
    }
    await write(writer.end());
    return count;
  }
  // What is read from a snapshot may be out of date, and must not get into the cache.
  return context.db.transaction((db) => run({ ...context, db, cache: undefined, now: () => now }), {
    isolationLevel: "repeatable read",
    accessMode: "read only",
  });
}
