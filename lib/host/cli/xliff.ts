import type { Command } from "commander";
import { describeRow } from "../../content/reads/row-reference";
import { exportXliff } from "../../features/xliff/export-xliff";
import { importXliff, type XliffOptions } from "../../features/xliff/import-xliff";
import { requireResource } from "../../model/config/find-resource";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { printFile } from "./output";
import { readInputFile } from "./read-file";

export function addXliffCommands(program: Command, shutdown: Shutdown): void {
  const xliff = program.command("xliff").description("exchange content with a translation agency");
  xliff
    .command("export")
    .description("print the texts that a locale needs translated, as XLIFF 1.2")
    .requiredOption("--locale <locale>", "the locale to translate into")
    .option("--resource <name>", "only this resource")
    .addHelpText(...examples("xliff export --locale de-DE > de-DE.xlf"))
    .action(async ({ locale, resource }: { locale: string; resource?: string }) => {
      const context = await openContext(await loadProject(), shutdown);
      const { xml, units } = await exportXliff(context, {
        locale,
        resource: resource ? requireResource(context.config, resource) : undefined,
      });
      await printFile(xml);
      console.error(`Texts to translate: ${units}.`);
    });
  xliff
    .command("import")
    .description("take in a translated export, all of it or none; nothing is published")
    .argument("<file>", "the XLIFF file that came back")
    .option("--overwrite", "also replace texts that were edited here since the export")
    .option("--inherit", "let new localizations own only their texts, and inherit the rest")
    .option("--dry-run", "check everything and write nothing")
    .addHelpText(...examples("xliff import de-DE.xlf --dry-run"))
    .action(async (file: string, options: XliffOptions) => {
      const bytes = await readInputFile(file);
      const context = await openContext(await loadProject(), shutdown);
      const { conflicts, ...counts } = await importXliff(context, bytes, options);
      const fate = options.overwrite ? "replaced" : "left as it is";
      for (const conflict of conflicts)
        console.error(`Edited since the export, and ${fate}: ${conflict.field} of ${describeRow(conflict)}.`);
      const summary = Object.entries(counts).map(([what, count]) => `${count} ${what}`);
      console.log(`Texts: ${summary.join(", ")}.${options.dryRun ? " This was a dry run; nothing was changed." : ""}`);
    });
}
