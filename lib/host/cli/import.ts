import { open } from "node:fs/promises";
import { resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { eq, or } from "drizzle-orm";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { type ImportOptions, importTable } from "../../features/import/import-table";
import { BLANK_CELLS, CONFLICTS, type ImportChoices, parseMapping, UNKNOWN_KEYS } from "../../features/import/options";
import { type Question, questionOf } from "../../features/import/questions";
import type { ImportReport } from "../../features/import/report";
import { describeProblem } from "../../formats/tables/problems";
import { requireResource } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import { parseId } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { describeSample, summarize } from "./import-summary";
import { openContext } from "./open-context";
import { progressOn } from "./progress";
import { openInputFile } from "./read-file";

interface Flags extends ImportChoices {
  event?: string;
  badRows?: string;
}

/** The engine's messages name no flag, since the admin shows them too. */
const HINTS: Partial<Record<string, string>> = {
  encoding: "Name it as in --encoding windows-1252.",
  dateOrder: "Say which with --date-order dmy or --date-order mdy.",
  decimal: "Say which with --decimal point or --decimal comma.",
  map: 'Map a column with --map "Column=field", or ignore it with --map "Column=".',
  skipBadRows: "That is --skip-bad-rows.",
  unknown: "Name one with --key.",
  blank: "Name one with --key.",
  conflict: "Name one with --key.",
};

function withHint(error: unknown): unknown {
  if (!isAlmanacError(error)) return error;
  const hint = HINTS[error.issues[0]?.field ?? ""];
  return hint ? new AlmanacError(error.code, `${error.message} ${hint}`) : error;
}

function collectMapping(text: string, earlier: [string, string][] = []): [string, string][] {
  const mapping = parseMapping(text);
  if (!mapping) throw new InvalidArgumentError('Write it as "Column=field".');
  return [...earlier, mapping];
}

async function eventIdOf({ db }: Context, nameOrId: string): Promise<number> {
  const found = await db
    .select()
    .from(events)
    .where(or(eq(events.name, nameOrId), eq(events.id, parseId(nameOrId) ?? 0)));
  const [first, second] = found;
  if (!first) throw new AlmanacError("not-found", `There is no event "${nameOrId}".`);
  if (second)
    throw new AlmanacError(
      "invalid",
      `Several events are "${nameOrId}". Give the id: ${found.map(({ id }) => id).join(", ")}.`,
    );
  return first.id;
}

async function ask(question: Question): Promise<string> {
  const { answers } = question;
  console.error(
    [describeProblem(question), ...answers.map(({ value, reading }, at) => `  ${at + 1}) ${value}: ${reading}`)].join(
      "\n",
    ),
  );
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Readline takes Ctrl+C for itself, and would leave the question open at the end of input.
  const stop = (): boolean => process.kill(process.pid, "SIGINT");
  terminal.on("close", stop);
  for (;;) {
    const typed = (await terminal.question("Which is right? ")).trim();
    const answer = answers.find(({ value }, at) => typed === value || typed === String(at + 1));
    if (!answer) continue;
    terminal.off("close", stop).close();
    return answer.value;
  }
}

async function asking(
  run: (options: ImportOptions) => Promise<ImportReport>,
  options: ImportOptions,
): Promise<ImportReport> {
  try {
    return await run(options);
  } catch (error) {
    const question = questionOf(error);
    if (!question || !process.stdin.isTTY || !process.stderr.isTTY) throw withHint(error);
    return asking(run, { ...options, [question.option]: await ask(question) });
  }
}

export function addImportCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("import")
    .description("create or update records from a CSV, TSV, XLSX or JSON file: all of them, or none")
    .argument("<resource>", "the resource's name")
    .argument("<file>", "a table whose header names the fields")
    .option("--map <Column=field>", 'read a column as a field; "Column=" ignores it (repeatable)', collectMapping)
    .option("--key <field>", "update the records that this field, or id, finds")
    .addOption(new Option("--unknown <action>", "for a key that no record has (default: error)").choices(UNKNOWN_KEYS))
    .addOption(new Option("--blank <action>", "for a blank cell in an update (default: keep)").choices(BLANK_CELLS))
    .addOption(
      new Option(
        "--conflict <action>",
        "for a cell of an export that was also edited on the site (default: error)",
      ).choices(CONFLICTS),
    )
    .option("--locale <locale>", "the locale to write (default: the global one)")
    .option("--version <name>", "the version to write, which is added where it is missing")
    .option("--event <name or id>", "write the version that follows this event")
    .option("--inherit", "let rows that are added to records own only what the file changes, and inherit the rest")
    .option("--publish", "mark the written rows ready, and the related records that are created")
    .option("--skip-bad-rows", "import the good rows even if others are bad")
    .option("--bad-rows <file>", "write the bad rows with their causes, as CSV")
    .option("--dry-run", "check everything, show some rows and write nothing")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--encoding <name>", "for a file that is not Unicode, such as windows-1252 or shift_jis")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2027").choices(["dmy", "mdy"]))
    .addOption(new Option("--decimal <mark>", "how to read 1,234").choices(["point", "comma"]))
    .action(async (name: string, path: string, { event, badRows, ...choices }: Flags) => {
      const project = await loadProject();
      const resource = requireResource(project.config, name);
      if (badRows && resolve(badRows) === resolve(path))
        throw new AlmanacError("invalid", "--bad-rows would overwrite the file that is being imported.");
      const file = await shutdown.manage(openInputFile(path), (opened) => opened.close());
      const rejects = badRows && (await shutdown.manage(open(badRows, "w"), (opened) => opened.close()));
      const context = await openContext(project, shutdown);
      const progress = progressOn(process.stderr);
      const report = await asking((options) => importTable(context, resource, file, options), {
        ...choices,
        eventId: event === undefined ? undefined : await eventIdOf(context, event),
        onProgress: ({ done, total }) => progress.update(resource.label, done, total),
        onWarning: (warning) => (progress.end(), console.error(warning)),
        onBadRows: (text) => rejects && rejects.appendFile(text),
      }).finally(progress.end);
      for (const problem of report.problems) console.error(`Skipped ${describeProblem(problem)}`);
      if (choices.dryRun) for (const sample of report.samples) console.error(describeSample(sample));
      console.log(summarize(project.config, resource, report));
    });
}
