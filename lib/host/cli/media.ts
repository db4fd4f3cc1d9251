import type { Command } from "commander";
import { cleanMedia } from "../../features/media/remove";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { openContext } from "./open-context";

export function addMediaCommands(program: Command, shutdown: Shutdown): void {
  program
    .command("media")
    .description("look after uploaded files")
    .command("clean")
    .description("remove the files that no row, draft or revision uses any more, and print each with its size in bytes")
    .option("--never-used", "also remove uploads that were never used and are over a day old")
    .option("--dry-run", "print what would be removed, and remove nothing")
    .action(async (options: { dryRun?: boolean; neverUsed?: boolean }) => {
      const { unused, strays } = await cleanMedia(await openContext(await loadProject(), shutdown), options);
      for (const { id, name, size } of unused) console.log([id, name, size].join("\t"));
      for (const { key, size } of strays) console.log(["stray", key, size].join("\t"));
      const count = unused.length + strays.length;
      console.error(`${options.dryRun ? "Would remove" : "Removed"} ${count} ${count === 1 ? "file" : "files"}.`);
    });
}
