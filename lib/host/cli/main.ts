import { Command } from "commander";
import { safeError } from "../../base/logging/redact";
import { explainError } from "../../store/database/explain-error";
import type { LoadNext } from "../runtime/serve";
import { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";

type AddCommands = (program: Command, shutdown: Shutdown, onServing: () => void, loadNext: LoadNext) => void;

/** Loading all of these takes over a second, so a command loads only its own. */
const GROUPS: { names: string[]; load: () => Promise<AddCommands> }[] = [
  { names: ["init", "upgrade"], load: async () => (await import("./site")).addSiteCommands },
  { names: ["start", "dev", "build"], load: async () => (await import("./serve")).addServeCommands },
  { names: ["hold-database"], load: async () => (await import("./hold-database")).addHoldCommand },
  { names: ["migrate"], load: async () => (await import("./migrate")).addMigrateCommand },
  { names: ["backup", "restore"], load: async () => (await import("./backup")).addBackupCommands },
  { names: ["token"], load: async () => (await import("./token")).addTokenCommands },
  { names: ["user"], load: async () => (await import("./user")).addUserCommands },
  { names: ["mail"], load: async () => (await import("./mail")).addMailCommands },
  { names: ["import"], load: async () => (await import("./import")).addImportCommand },
  { names: ["export"], load: async () => (await import("./export")).addExportCommand },
  { names: ["media"], load: async () => (await import("./media")).addMediaCommands },
  { names: ["xliff"], load: async () => (await import("./xliff")).addXliffCommands },
  { names: ["memory", "glossary"], load: async () => (await import("./translation-aids")).addAidCommands },
  { names: ["translate"], load: async () => (await import("./translate")).addTranslateCommand },
  { names: ["locale"], load: async () => (await import("./locale")).addLocaleCommands },
  { names: ["inherit"], load: async () => (await import("./inherit")).addInheritCommand },
  { names: ["timeline"], load: async () => (await import("./timeline")).addTimelineCommands },
  { names: ["openapi"], load: async () => (await import("./openapi")).addOpenApiCommand },
  { names: ["types"], load: async () => (await import("./types")).addTypesCommand },
  { names: ["i18n"], load: async () => (await import("./i18n")).addI18nCommands },
];

function describe(error: unknown): string {
  const explained = explainError(error);
  if (explained) return explained.message;
  if (!(error instanceof Error)) return String(error);
  // The system's own errors name their cause and path. Anything else is a fault, and its stack belongs in the report.
  return "syscall" in error ? error.message : safeError(error).stack;
}

export async function loadProgram(
  name: string | undefined,
  shutdown: Shutdown,
  onServing: () => void,
  loadNext: LoadNext,
): Promise<Command> {
  const program = new Command("almanac")
    .description("Makes and runs an Almanac site, and works on its data.")
    .addHelpText(...examples("init site", "user invite --help"));
  // Help, and the suggestion for a mistyped command, need them all.
  const asked = GROUPS.filter(({ names }) => names.includes(name ?? ""));
  for (const { load } of asked.length > 0 ? asked : GROUPS) (await load())(program, shutdown, onServing, loadNext);
  return program;
}

export async function main(argv: readonly string[], loadNext: LoadNext): Promise<void> {
  const shutdown = new Shutdown();
  let isServing = false;
  shutdown.onSignals(() => isServing);

  const program = await loadProgram(argv[2], shutdown, () => (isServing = true), loadNext);

  try {
    await program.parseAsync(argv);
    if (!isServing) await shutdown.run();
  } catch (error) {
    // After a signal, the failure is only the work being cut off, and the signal's handler ends the process.
    if (shutdown.hasBegun) return;
    await shutdown.run();
    process.stderr.write(`almanac: ${describe(error)}\n`, () => process.exit(1));
  }
}
