import { type Command, InvalidArgumentError, Option } from "commander";
import { requireResource } from "../config/find-resource";
import { type ImportOptions, type ImportReport, importTable } from "../import/import-table";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { openContext } from "./open-context";
import { progressOn } from "./progress";
import { readInputFile } from "./read-file";

function collectMapping(text: string, earlier: [string, string][] = []): [string, string][] {
  // A field's name holds no "=", but a column's may.
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError('Write it as "Column=field".');
  return [...earlier, [text.slice(0, at), text.slice(at + 1).trim()]];
}

function summary({ created, ready }: ImportReport, dryRun: boolean | undefined): string {
  const counts = created.map(({ resource, count }) => {
    return `${count.toLocaleString("en-US")} ${(count === 1 ? resource.singularLabel : resource.label).toLowerCase()}`;
  });
  const what = new Intl.ListFormat("en-US").format(counts);
  if (dryRun) return `Would import ${what}. Nothing was written.`;
  return ready ? `Imported ${what}.` : `Imported ${what}, not ready. With --publish, visitors would see them.`;
}

export function addImportCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("import")
    .description("create records from a CSV or TSV file: all of them, or none")
    .argument("<resource>", "the resource's name")
    .argument("<file>", "a table whose header names the fields")
    .option("--map <Column=field>", 'read a column as a field; "Column=" ignores it (repeatable)', collectMapping)
    .option("--locale <locale>", "the locale of the text (default: the global one)")
    .option("--publish", "mark the new records ready, related ones included")
    .option("--dry-run", "check everything and write nothing")
    .option("--encoding <name>", "for a file that is not Unicode, such as windows-1252 or shift_jis")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2027").choices(["dmy", "mdy"]))
    .addOption(new Option("--decimal <mark>", "how to read 1,234").choices(["point", "comma"]))
    .action(async (name: string, file: string, options: ImportOptions) => {
      const project = await loadProject();
      const resource = requireResource(project.config, name);
      const bytes = await readInputFile(file);
      const context = await openContext(project, shutdown);
      const progress = progressOn(process.stderr);
      const report = await importTable(context, resource, bytes, {
        ...options,
        onProgress: progress.update,
        onWarning: (warning) => (progress.end(), console.error(warning)),
      }).finally(progress.end);
      console.log(summary(report, options.dryRun));
    });
}
