import { type Command, Option } from "commander";
import { createApiToken } from "../access/api-tokens";
import { ROLE_NAMES } from "../access/roles";
import { openEngine } from "../runtime/open-engine";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";

export function addTokenCommands(program: Command, shutdown: Shutdown): void {
  program
    .command("token")
    .description("manage API tokens")
    .command("create")
    .description("print a new API token, which cannot be shown again")
    .requiredOption("--name <name>", "what the token is for; writes made with it carry this name")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLE_NAMES).default("admin"))
    .action(async (options: { name: string; role: string }) => {
      const { engine } = await openEngine(await loadProject(), shutdown);
      console.log(await createApiToken(engine, options));
    });
}
