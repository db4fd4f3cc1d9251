import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { AlmanacError } from "../errors/almanac-error";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";

export function addMigrateCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("migrate")
    .description("write a migration for what has changed in db/schema.ts, and apply it")
    .option("--name <name>", "the migration's name")
    .option("--no-apply", "only write it, to look at it first; the next start applies it")
    .addHelpText(...examples("migrate --name add_readings", "migrate --no-apply"))
    .action(async ({ name, apply }: { name?: string; apply: boolean }) => {
      const project = await loadProject();
      const kit = join(dirname(createRequire(import.meta.url).resolve("drizzle-kit")), "bin.cjs");
      // It asks on the terminal whether a column was renamed, so it keeps that.
      const { status } = spawnSync(process.execPath, [kit, "generate", ...(name ? [`--name=${name}`] : [])], {
        cwd: project.root,
        stdio: "inherit",
      });
      if (status !== 0)
        throw new AlmanacError("misconfigured", "drizzle-kit could not write the migration; the reason is above.");
      if (!apply) return;
      await openContext(project, shutdown);
      console.log("The database is up to date.");
    });
}
