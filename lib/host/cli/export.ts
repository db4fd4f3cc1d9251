import { open, rename, rm, stat } from "node:fs/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { AlmanacError } from "../../base/errors/almanac-error";
import { exportRecords } from "../../features/export/export-records";
import { exportSelection } from "../../features/export/export-selection";
import { isRecordFormat, RECORD_FORMATS } from "../../features/export/formats";
import { requireResource } from "../../model/config/find-resource";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { countedRecords } from "./import-summary";
import { openContext } from "./open-context";
import { endingOf } from "./output";

interface Flags extends Partial<Record<"format" | "search" | "scope" | "locale" | "mode" | "sort", string>> {
  filter?: Record<string, string>;
}

type Write = (piece: string | Uint8Array) => Promise<unknown>;

function collectFilter(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, field, operator = "", value = ""] = /^(\w+)(\[\w+\])?=(.*)$/s.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('Write it as "field=value" or "field[gte]=value".');
  return { ...earlier, [`filter[${field}]${operator}`]: value };
}

async function toStandardOutput(produce: (write: Write) => Promise<number>): Promise<void> {
  // The callback gets the same error.
  process.stdout.on("error", () => {});
  const write: Write = (piece) =>
    new Promise<void>((resolve, reject) => process.stdout.write(piece, (error) => (error ? reject(error) : resolve())));
  // A reader such as `head` has had enough, which is no failure.
  await produce(write).catch((error: NodeJS.ErrnoException) => error.code === "EPIPE" || Promise.reject(error));
}

/** The file appears when it is whole, so an export that fails leaves an earlier one as it was. */
async function toFile(path: string, shutdown: Shutdown, produce: (write: Write) => Promise<number>): Promise<number> {
  const isSpecial = (await stat(path).catch(() => undefined))?.isFile() === false;
  const partial = isSpecial ? path : `${path}.${process.pid}.part`;
  if (!isSpecial) shutdown.add(() => rm(partial, { force: true }));
  const file = await open(partial, "w");
  const count = await produce((piece) => file.appendFile(piece)).finally(() => file.close());
  if (!isSpecial) await rename(partial, path);
  return count;
}

export function addExportCommand(program: Command, shutdown: Shutdown): void {
  const formats = Object.keys(RECORD_FORMATS);
  program
    .command("export")
    .description("write the records of a list as CSV, TSV, XLSX or JSON")
    .argument("<resource>", "the resource's name")
    .argument("[file]", "where to write (default: standard output)")
    .addOption(new Option("--format <format>", "default: the file's ending, or csv").choices(formats))
    .option("--search <text>", "only records that the list's search finds")
    .option("--scope <name>", "only those in one of the resource's scopes")
    .option("--filter <field=value>", 'only those that match; also "price[gte]=10" (repeatable)', collectFilter)
    .option("--locale <locale>", "the list's locale (default: the global one)")
    .option("--mode <mode>", "the list's choice by state of translation")
    .option("--sort <field>", "the order; a minus before the field descends")
    .action(async (name: string, path: string | undefined, { format: named, search, filter, ...query }: Flags) => {
      const project = await loadProject();
      const resource = requireResource(project.config, name);
      const format = named ?? (endingOf(path) || "csv");
      if (!isRecordFormat(format))
        throw new AlmanacError("invalid", `.${format} is no format. Choose one with --format: ${formats.join(", ")}.`);
      if (format === "xlsx" && !path && process.stdout.isTTY)
        throw new AlmanacError("invalid", "A workbook cannot be shown on a terminal. Name a file.");
      const context = await openContext(project, shutdown);
      const selection = exportSelection(context, resource, { ...query, ...filter, q: search });
      const produce = (write: Write): Promise<number> => exportRecords(context, resource, { format, selection }, write);
      if (!path) return toStandardOutput(produce);
      console.log(`Exported ${countedRecords(await toFile(path, shutdown, produce), resource)} to ${path}.`);
    });
}
