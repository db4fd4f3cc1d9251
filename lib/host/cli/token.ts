import type { Command } from "commander";
import { createApiToken, listApiTokens, revokeApiToken, type TokenInput } from "../../features/users/api-tokens";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { withGrantOptions } from "./grant-options";
import { openContext } from "./open-context";

export function addTokenCommands(program: Command, shutdown: Shutdown): void {
  const open = async (): ReturnType<typeof openContext> => openContext(await loadProject(), shutdown);
  const token = program.command("token").description("manage API tokens");
  withGrantOptions(token.command("create"), "admin")
    .description("print a new API token; it cannot be shown again")
    .requiredOption("--name <name>", "what the token is for; the history shows it as the author")
    .addHelpText(...examples("token create --name deploy --role editor"))
    .action(async (options: TokenInput) => console.log(await createApiToken(await open(), options)));
  token
    .command("list")
    .description("print each token's id, name, role and owner")
    .action(async () => {
      for (const { id, name, role, owner } of await listApiTokens(await open()))
        console.log([id, name, role ?? "as its owner", owner].join("\t"));
    });
  token
    .command("revoke")
    .description("end a token")
    .argument("<id>", "from token list")
    .action(async (id: string) => revokeApiToken(await open(), Number(id)));
}
