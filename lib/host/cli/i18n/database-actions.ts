import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { exportMessages } from "../../../features/messages/transfer/export-messages";
import {
  importMessages,
  type ImportOptions,
  type ImportReport,
} from "../../../features/messages/transfer/import-messages";
import { requireCatalogFormat } from "../../../formats/catalogs/catalog-file";
import { readCatalog } from "../../../formats/catalogs/read-catalog";
import { loadProject } from "../../runtime/project";
import type { Shutdown } from "../../runtime/shutdown";
import { openContext } from "../open-context";
import { counted, endingOf, printFile } from "../output";
import { readInputFile } from "../read-file";
import { printReport } from "./print-report";

export interface ImportFlags {
  locale?: string;
  from?: string;
  onConflict?: "keep" | "overwrite";
  yes?: boolean;
  dryRun?: boolean;
}

/** On a terminal it asks, for each conflict and then for the whole. `undefined` if the user declines. */
async function agree(
  { conflicts }: ImportReport,
  { onConflict, yes }: ImportFlags,
): Promise<ImportOptions["overwrite"]> {
  const mayAsk = process.stdin.isTTY && !yes;
  if (conflicts.length > 0 && !onConflict && !mayAsk)
    throw new AlmanacError(
      "conflict",
      `Nothing was imported: ${counted(conflicts.length, "message")} edited since the export. Choose --on-conflict keep or overwrite.`,
    );
  if (!mayAsk) return onConflict === "overwrite";
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const ask = (question: string): Promise<boolean> =>
    terminal.question(`${question} [y/N] `).then((answer) => /^y/i.test(answer));
  try {
    const chosen = [];
    for (const line of conflicts)
      if (
        onConflict
          ? onConflict === "overwrite"
          : await ask(`Replace ${line.locale} ${JSON.stringify(line.key)} with the file's text?`)
      )
        chosen.push(line);
    return (await ask("Import?")) ? chosen : undefined;
  } finally {
    terminal.close();
  }
}

export async function importFile(path: string, flags: ImportFlags, shutdown: Shutdown): Promise<void> {
  const from = flags.from === undefined ? undefined : requireCatalogFormat(flags.from);
  const file = await readCatalog(
    { path: resolve(path), bytes: await readInputFile(path) },
    { locale: flags.locale, from },
  );
  const context = await openContext(await loadProject(), shutdown);
  const report = await importMessages(context, file, { dryRun: true });
  printReport(path, report);
  const overwrite = flags.dryRun ? undefined : await agree(report, flags);
  if (overwrite === undefined) return console.log(`${flags.dryRun ? "This was a dry run. " : ""}Nothing was changed.`);
  const { written } = await importMessages(context, file, { overwrite, seen: report.revision });
  console.log(`Imported ${counted(written, "message")}.`);
}

export interface ExportFlags {
  format?: string;
  locale?: string;
  scope?: string;
  dryRun?: boolean;
}

const FORMAT_OF_EXTENSION: Partial<Record<string, string>> = { yml: "yaml", xlf: "xliff" };

export async function exportFile(path: string | undefined, flags: ExportFlags, shutdown: Shutdown): Promise<void> {
  const extension = endingOf(path);
  const format = flags.format ?? FORMAT_OF_EXTENSION[extension] ?? (extension || "csv");
  const context = await openContext(await loadProject(), shutdown);
  const { bytes } = await exportMessages(context, { format, scope: flags.scope, locales: flags.locale?.split(",") });
  if (!path) return printFile(bytes);
  if (!flags.dryRun) await writeFile(path, bytes);
  console.log(
    `${flags.dryRun ? "This was a dry run. It would write" : "Wrote"} ${path}, ${counted(bytes.length, "byte")}.`,
  );
}
