import type { Command } from "commander";
import { ensureBuilt } from "../runtime/build";
import { loadProject } from "../runtime/project";
import type { LoadNext } from "../runtime/serve";
import type { Shutdown } from "../runtime/shutdown";

const VARIABLES = `
Environment:
  PORT, ALMANAC_HOST  where to listen (3000, 127.0.0.1)
  ALMANAC_URL         the public address, if it is another
  DATABASE_URL        a Postgres 15 or later (unset: the embedded one)
  ALMANAC_DATA_DIR    the embedded database and generated secrets (.almanac)
  ALMANAC_DEMO        1 fills a new database with the demo content
  ALMANAC_SECRET      signs sessions, encrypts webhook secrets (unset: generated)
  ALMANAC_TRUSTED_PROXIES
                      the addresses or networks whose X-Forwarded-For is believed`;

export function addServeCommands(
  program: Command,
  shutdown: Shutdown,
  onServing: () => void,
  loadNext: LoadNext,
): void {
  const run = (dev: boolean) => async (): Promise<void> => {
    const { serve } = await import("../runtime/serve");
    await serve(await loadProject({ dev }), shutdown, { dev, loadNext });
    onServing();
  };
  program
    .command("start")
    .description("migrate, build what is out of date, and serve the site")
    .addHelpText("after", VARIABLES)
    .action(run(false));
  program
    .command("dev")
    .description("serve the site with hot reload")
    .addHelpText("after", VARIABLES)
    .action(run(true));
  program
    .command("build")
    .description("build the site if it is out of date; needs no database")
    .action(async () => ensureBuilt(await loadProject(), shutdown));
}
