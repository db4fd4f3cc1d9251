import type { Command } from "commander";
import { exportGlossary, importGlossary } from "../../features/glossary/glossary-csv";
import { exportTmx } from "../../features/memory/export-tmx";
import { importTmx } from "../../features/memory/import-tmx";
import { catchUp } from "../../features/translation-index/catch-up";
import { collect } from "../../features/translation-index/collect";
import type { Context } from "../../model/types";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { printFile } from "./output";
import { readInputFile } from "./read-file";

function report(subject: string, counts: Record<string, number>, ignored: readonly string[], dryRun?: boolean): void {
  if (ignored.length > 0) console.error(`Left out: ${ignored.join(", ")}.`);
  const summary = Object.entries(counts).map(([what, count]) => `${count} ${what}`);
  console.log(`${subject}: ${summary.join(", ")}.${dryRun ? " This was a dry run; nothing was changed." : ""}`);
}

export function addAidCommands(program: Command, shutdown: Shutdown): void {
  const open = async (): Promise<Context> => openContext(await loadProject(), shutdown);

  const memory = program.command("memory").description("exchange and rebuild the translation memory");
  memory
    .command("export")
    .description("print the memory as TMX 1.4")
    .option("--locale <locale>", "only the translations into this locale")
    .addHelpText(...examples("memory export --locale de-DE > de-DE.tmx"))
    .action(async (options: { locale?: string }) => {
      for await (const piece of await exportTmx(await open(), options)) await printFile(piece);
    });
  memory
    .command("import")
    .description("add the translations of a TMX file, all of them or none")
    .argument("<file>", "the TMX file")
    .option("--dry-run", "check everything and write nothing")
    .addHelpText(...examples("memory import agency.tmx --dry-run"))
    .action(async (file: string, options: { dryRun?: boolean }) => {
      const bytes = await readInputFile(file);
      const { ignoredLanguages, ...counts } = await importTmx(await open(), bytes, options);
      report("Translations", counts, ignoredLanguages, options.dryRun);
    });
  memory
    .command("rebuild")
    .description("read all content anew for the memory and the translator's queue, as after writes in plain SQL")
    .addHelpText(...examples("memory rebuild"))
    .action(async () => {
      const context = await open();
      await collect(context, { anew: true });
      await catchUp(context, { until: "done" });
      console.log("The memory and the queue are up to date.");
    });

  const glossary = program.command("glossary").description("exchange the glossary with a spreadsheet");
  glossary
    .command("export")
    .description("print the glossary as CSV")
    .addHelpText(...examples("glossary export > glossary.csv"))
    .action(async () => printFile(await exportGlossary(await open())));
  glossary
    .command("import")
    .description("add and change terms from a CSV file, all of them or none")
    .argument("<file>", "the CSV file")
    .option("--encoding <name>", "for a file that is not Unicode, such as windows-1252")
    .option("--dry-run", "check everything and write nothing")
    .addHelpText(...examples("glossary import glossary.csv --dry-run"))
    .action(async (file: string, options: { dryRun?: boolean; encoding?: string }) => {
      const bytes = await readInputFile(file);
      const { ignoredColumns, ...counts } = await importGlossary(await open(), bytes, options);
      report("Terms", counts, ignoredColumns, options.dryRun);
    });
}
