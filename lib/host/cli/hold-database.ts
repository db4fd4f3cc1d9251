import { text } from "node:stream/consumers";
import type { Command } from "commander";
import { leaseEmbeddedDatabase } from "../../store/database/embedded/lease";
import type { Shutdown } from "../runtime/shutdown";

/** For a site under `next dev` or `next start`: prints the embedded database's address, and keeps it up until its input ends. */
export function addHoldCommand(program: Command, shutdown: Shutdown): void {
  program
    .command("hold-database", { hidden: true })
    .description("keep the embedded database up for a server of Next, until standard input ends")
    .argument("<data-directory>", "the site's data directory")
    .action(async (dataDir: string) => {
      const ended = text(process.stdin);
      const { url } = await shutdown.manage(leaseEmbeddedDatabase(dataDir), (lease) => lease.release());
      process.stdout.on("error", () => {}).write(`${url}\n`);
      await ended;
    });
}
