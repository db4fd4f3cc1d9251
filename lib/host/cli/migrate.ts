import type { Command } from "commander";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";
import { writeMigration } from "./write-migration";

export function addMigrateCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("migrate")
    .description("write a migration for what has changed in db/schema.ts, and apply it")
    .option("--name <name>", "the migration's name")
    .option("--no-apply", "only write it, to look at it first; the next start applies it")
    .addHelpText(...examples("migrate --name add_readings", "migrate --no-apply"))
    .action(async ({ name, apply }: { name?: string; apply: boolean }) => {
      const project = await loadProject();
      writeMigration(project, name);
      if (!apply) return;
      await openContext(project, shutdown);
      console.log("The database is up to date.");
    });
}
