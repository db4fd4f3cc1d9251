import { Command } from "commander";
import { explainError } from "../database/explain-error";
import { Shutdown } from "../runtime/shutdown";
import { addImportCommand } from "./import";
import { addLocaleCommands } from "./locale";
import { addServeCommands } from "./serve";
import { addTokenCommands } from "./token";
import { addUserCommands } from "./user";
import { addXliffCommands } from "./xliff";

function describe(error: unknown): string {
  const explained = explainError(error);
  if (explained) return explained.message;
  if (!(error instanceof Error)) return String(error);
  // The system's own errors name their cause and path. Anything else is a fault, and its stack belongs in the report.
  return "syscall" in error ? error.message : (error.stack ?? error.message);
}

export async function main(argv: readonly string[]): Promise<void> {
  const shutdown = new Shutdown();
  let isServing = false;
  shutdown.onSignals(() => isServing);

  const program = new Command("almanac").description("Runs an Almanac site and works on its data.");
  addServeCommands(program, shutdown, () => (isServing = true));
  addTokenCommands(program, shutdown);
  addUserCommands(program, shutdown);
  addImportCommand(program, shutdown);
  addXliffCommands(program, shutdown);
  addLocaleCommands(program, shutdown);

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
