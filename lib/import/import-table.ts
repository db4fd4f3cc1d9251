import { sql } from "drizzle-orm";
import type { Context } from "../access/context";
import { resourceOfTable } from "../config/find-resource";
import { relationFields } from "../content/related";
import { AlmanacError, isAlmanacError } from "../errors/almanac-error";
import { resolveLocale } from "../localization/locales";
import { beginsInGlobalLocale, createRecords } from "../operations/create-record";
import { inTransaction } from "../operations/with-record";
import type { Resource } from "../resources/resource";
import type { Values } from "../schema/row";
import { decodeText } from "./decode";
import { linkNames, type LinkOptions } from "./link-names";
import { type Column, isKnownColumn, type Mappings, matchColumns } from "./match-columns";
import { importFailure } from "./problems";
import { type CellOptions, readCells } from "./read-cells";
import { readTable, type Table } from "./read-table";

export interface ImportOptions extends Partial<LinkOptions>, Pick<CellOptions, "dateOrder" | "decimal"> {
  map?: Mappings;
  encoding?: string;
  dryRun?: boolean;
}

export interface ImportReport {
  /** The imported resource first, then those in which related records were created. */
  created: { resource: Resource; count: number }[];
  /** Whether any new record is ready. */
  ready: boolean;
}

/** Carries a dry run's report out of the transaction that it rolls back. */
class DryRunEnd extends Error {
  constructor(readonly report: ImportReport) {
    super("The dry run has ended.");
  }
}

async function writeRecords(
  tx: Context,
  resource: Resource,
  records: Values[],
  options: LinkOptions,
): Promise<ImportReport> {
  const counts = new Map([[resource, records.length]]);
  for (const { name, table, many } of relationFields(resource)) {
    const naming = records.filter((record) => name in record);
    if (naming.length === 0) continue;
    const target = resourceOfTable(tx.config, table);
    const names = [...new Set(naming.flatMap((record) => record[name] as string[]))];
    const { ids, created } = await linkNames(tx, target, names, options);
    if (created > 0) counts.set(target, (counts.get(target) ?? 0) + created);
    for (const record of naming) {
      // Two spellings may name one record, in two of its locales.
      const related = [...new Set((record[name] as string[]).map((title) => ids.get(title)))];
      record[name] = many ? related : related[0];
    }
  }
  const readiness = options.publish && resource.traits.visible ? { publishReady: true } : {};
  const rows = await createRecords(tx, resource, {
    values: records.map((record) => ({ ...record, ...readiness })),
    locale: options.locale,
    addGlobalRow: true,
    onProgress: (done) => options.onProgress?.(resource.label, done, records.length),
  });
  const created = [...counts].map(([filled, count]) => ({ resource: filled, count }));
  return { created, ready: rows.some((row) => row.publishReady !== false) };
}

/** Gives the issues that a write found in a batch the lines and columns that they came from. */
function locate(error: unknown, { rows }: Table, columns: readonly Column[]): unknown {
  if (!isAlmanacError(error) || !error.issues.some((issue) => issue.index !== undefined)) return error;
  return importFailure(
    error.issues.map(({ index = 0, field, message }) => ({
      line: rows[index]?.line ?? 0,
      column: columns.find((column) => column.field.name === field),
      message,
    })),
  );
}

/** Creates a record for each row of a CSV or TSV file, in one transaction. */
export async function importTable(
  context: Context,
  resource: Resource,
  bytes: Buffer,
  options: ImportOptions = {},
): Promise<ImportReport> {
  const { config } = context;
  const { map = [], onWarning } = options;
  const locale = resolveLocale(config, options.locale);
  const table = readTable(decodeText(bytes, options.encoding), (name) => isKnownColumn(resource, map, name));
  const { columns, ignored } = matchColumns(resource, table.header, map);
  if (table.skippedLines.length > 0)
    onWarning?.(`Passed over the text above the header, on line ${table.skippedLines.join(", ")}.`);
  if (ignored.length > 0) onWarning?.(`Ignored columns: ${ignored.join(", ")}`);
  if (table.rows.length === 0) throw new AlmanacError("invalid", "The file has a header and no rows.");
  const targetOf = (name: string): Resource => resourceOfTable(config, name);
  const records = readCells(table, columns, { ...options, timeZone: config.timeZone, targetOf });
  if (beginsInGlobalLocale(resource) && locale !== config.globalLocale) {
    onWarning?.(`Records begin in ${config.globalLocale}, so each also gets a row there with the same text.`);
  }

  try {
    return await inTransaction(context, async (tx) => {
      const report = await writeRecords(tx, resource, records, {
        ...options,
        locale,
        publish: options.publish ?? false,
      });
      if (options.dryRun) throw new DryRunEnd(report);
      // Until autovacuum comes by, the planner would take these tables for as small as they were.
      for (const created of report.created) await tx.db.execute(sql`analyze ${created.resource.table}`);
      return report;
    });
  } catch (error) {
    if (error instanceof DryRunEnd) return error.report;
    throw locate(error, table, columns);
  }
}
