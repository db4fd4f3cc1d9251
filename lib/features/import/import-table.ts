import { AlmanacError } from "../../base/errors/almanac-error";
import { type Rephrase, type Said, say, sayAgain } from "../../base/errors/say";
import { relationFields } from "../../content/reads/related";
import { beginsInGlobalLocale } from "../../content/writes/create-record";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { importFailure, someOf } from "../../formats/tables/problems";
import { seenResource, wholeResource } from "../../model/access/seen";
import { requireResource } from "../../model/config/find-resource";
import { analyzeRows } from "../../model/timeline/prepare";
import type { Context, Resource } from "../../model/types";
import { shareLockForTransaction } from "../../store/database/locks";
import { getEvent } from "../events/read-events";
import { badRowLine, badRowsHeader } from "./bad-rows";
import { type Entry, readEntry } from "./entries";
import type { ImportFile } from "./files/import-file";
import { dataRows } from "./files/open-table";
import { type Surveyed, withSurvey } from "./inspect-file";
import { isSound, writeSound } from "./isolate";
import { checkChoices, type Job } from "./job";
import { refuseRepeatedKeys, withSeenKeys } from "./keys";
import { columnFault, isAddress } from "./match-columns";
import type { ImportChoices } from "./options";
import { unanswered } from "./questions";
import { cellReader } from "./read-cells";
import { beginRehearsal } from "./rehearsal";
import type { ImportProgress, ImportReport } from "./report";
import { isLeftOut } from "./survey";
import { Tally } from "./tally";
import { writeEntries } from "./write-entries";

export interface ImportOptions extends ImportChoices {
  /** Stops the import, and takes back what it has written. */
  signal?: AbortSignal;
  /** Puts the report's problems and warnings into another language. */
  rephrase?: Rephrase;
  onProgress?: (progress: ImportProgress) => unknown;
  onWarning?: (warning: string) => void;
  /** Takes the CSV file of the bad rows, piece by piece. */
  onBadRows?: (text: string) => unknown;
}

const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 2_000_000;

class TakeBack extends Error {}

const IN_ENGLISH: Rephrase = () => undefined;

function readingWarnings(
  { config }: Context,
  resource: Resource,
  surveyed: Surveyed,
  { key, unknown, locale, sheet }: ImportChoices,
): Said[] {
  const { table, columns, origin, linesAbove, hiddenLines } = surveyed;
  const { globalLocale } = config;
  const ignored = table.header.cells.filter(
    (name, at) => name && at !== origin.stamp && !columns.some(({ index }) => index === at),
  );
  const hidden = columns.filter(({ field, index }) => !isAddress(field) && table.isColumnHidden?.(index));
  const addsGlobalRows =
    (!key || unknown === "create") && beginsInGlobalLocale(resource) && locale && locale !== globalLocale;
  return [
    table.detectedEncoding && say("The file was read as {encoding}.", { encoding: table.detectedEncoding }),
    !sheet && table.sheets?.names[1] && say("Of several sheets, “{sheet}” was read.", { sheet: table.sheets.chosen }),
    linesAbove.length > 0 &&
      say("Passed over the text above the header, on line {lines}.", { lines: linesAbove.join(", ") }),
    hiddenLines.length > 0 &&
      say("Passed over the rows that the sheet hides, on line {lines}.", { lines: someOf(hiddenLines) }),
    hidden.length > 0 &&
      origin.stamp < 0 &&
      say("These columns are hidden in the sheet, and were read: {list}", {
        list: someOf(hidden.map(({ name }) => name)),
      }),
    ignored.length > 0 && say("Ignored columns: {list}", { list: ignored.join(", ") }),
    addsGlobalRows &&
      say("Records begin in {globalLocale}, so each also gets a row there with the same text.", { globalLocale }),
  ].flatMap((warning) => warning || []);
}

async function* batchesOf(tx: Context, job: Job, { table, origin }: Surveyed): AsyncGenerator<Entry[]> {
  // A batch that fails is tried again, which a source would take as more records.
  const most = job.resource.source ? 1 : BATCH_ROWS;
  let batch: Entry[] = [];
  let characters = 0;
  for await (const row of dataRows(table)) {
    if (isLeftOut(row, origin)) continue;
    batch.push(readEntry(tx, job, row));
    for (const cell of row.cells) characters += cell.length;
    if (batch.length < most && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

async function writeRows(
  tx: Context,
  job: Job,
  surveyed: Surveyed,
  tally: Tally,
  options: ImportOptions,
): Promise<void> {
  const { rephrase = IN_ENGLISH, signal } = options;
  let done = 0;
  await options.onProgress?.({ done, total: surveyed.rowCount });
  for await (const batch of batchesOf(tx, job, surveyed)) {
    if (options.key) await refuseRepeatedKeys(tx, job, batch);
    for (let entries = batch; entries.length > 0;) {
      const written = await writeSound(tx, job, entries, (inner, sound) => writeEntries(inner, job, sound));
      for (const part of written) await tally.addWritten(part);
      entries = written.flatMap(({ waiting }) => waiting);
    }
    for (const entry of batch.filter(isSound)) tally.addNotes(entry);
    let badRows = "";
    for (const entry of batch.filter((other) => !isSound(other))) {
      const problems = entry.problems
        .map((problem) => ({ ...problem, message: sayAgain(problem.message, rephrase) }))
        .sort((a, b) => (a.column?.index ?? -1) - (b.column?.index ?? -1));
      if (tally.report.bad === 0) badRows += badRowsHeader(surveyed.table.header, rephrase);
      badRows += badRowLine(entry.row, problems);
      tally.addBadRow(problems);
    }
    if (badRows) await options.onBadRows?.(badRows);
    await options.onProgress?.({ done: (done += batch.length), total: surveyed.rowCount });
    signal?.throwIfAborted();
  }
}

async function writeFile(
  context: Context,
  resource: Resource,
  surveyed: Surveyed,
  options: ImportOptions,
): Promise<ImportReport> {
  const tally = new Tally();
  const { report } = tally;
  const columns = surveyed.columns.map((column) => ({
    ...column,
    read: cellReader(context, column.field, surveyed.spellings.get(column) ?? {}),
  }));
  const warn = (warning: Said): void => {
    report.warnings.push(sayAgain(warning, options.rephrase ?? IN_ENGLISH));
    options.onWarning?.(String(warning));
  };
  readingWarnings(context, resource, surveyed, options).forEach(warn);
  const width = Math.max(surveyed.table.header.cells.findLastIndex(Boolean), ...columns.map(({ index }) => index)) + 1;
  const { origin: originColumns, strayRows } = surveyed;
  const job = {
    resource,
    whole: wholeResource(context, resource),
    choices: options,
    columns,
    originColumns,
    strayRows,
    width,
  };

  async function write(tx: Context): Promise<void> {
    // Taken first, as every other write does, so that an import that creates and one that updates cannot deadlock.
    if (!tx.isExclusive) await shareLockForTransaction(tx.db, "content");
    const event = options.eventId === undefined ? undefined : await getEvent(tx, options.eventId);
    const writeAll = (): Promise<void> => writeRows(tx, { ...job, event }, surveyed, tally, options);
    await (options.key ? withSeenKeys(tx, writeAll) : writeAll());
    if (options.dryRun || (report.bad > 0 && !options.skipBadRows)) throw new TakeBack();
    // Until autovacuum comes by, the planner would take these tables for as small as they were.
    const filled = [resource, ...Object.keys(report.related).map((name) => requireResource(tx.config, name))];
    if (report.created + report.changed > 0)
      for (const one of filled) if (!one.source) await analyzeRows(tx, wholeResource(tx, one));
  }
  try {
    const busy = [resource.tableName, ...relationFields(resource).map(({ table }) => table)];
    if (options.dryRun) await inTransaction(context, async (tx) => write(await beginRehearsal(tx, busy)));
    // New records are in nobody's way, so editors can go on beside them.
    else await (options.key ? withAllContent(context, write) : inTransaction(context, write));
    report.isWritten = true;
  } catch (error) {
    if (!(error instanceof TakeBack)) throw error;
  }
  tally.warnings().forEach(warn);
  report.samples.sort((a, b) => a.line - b.line);
  return report;
}

/**
 * Imports a file in one transaction, and reports what became of its rows. A dry run rehearses the same. A run that
 * meets bad rows, and was not told to skip them, is taken back.
 */
export async function runImport(
  context: Context,
  given: Resource,
  file: ImportFile,
  chosen: ImportOptions = {},
): Promise<ImportReport> {
  const resource = seenResource(context, given);
  const options = checkChoices(context, resource, chosen);
  if (resource.source && !options.dryRun && !options.skipBadRows) {
    const message = say(
      "The records of {resource} are not in the database, so an import cannot be taken back. Choose to skip bad rows, and it goes row by row.",
      { resource: resource.name },
    );
    throw new AlmanacError("invalid", message, [{ field: "skipBadRows", message }]);
  }
  return withSurvey(context, resource, file, options, (surveyed) => {
    const fault = columnFault(resource, surveyed.table.header, surveyed.columns, options);
    if (fault) throw fault;
    const open = surveyed.questions.find(({ option }) => !options[option]);
    if (open) throw unanswered(open);
    return writeFile(context, resource, surveyed, options);
  });
}

/** The same, but bad rows that are not to be skipped are a failure that lists them. */
export async function importTable(
  context: Context,
  resource: Resource,
  file: ImportFile,
  options: ImportOptions = {},
): Promise<ImportReport> {
  const report = await runImport(context, resource, file, options);
  if (report.bad > 0 && !options.skipBadRows) throw importFailure(report.problems, report.problemCount);
  return report;
}
