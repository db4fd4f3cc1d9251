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
    .option("--expires <when>", "such as 90d or 12h, a last day, or an instant (default: never)")
    .addHelpText(...examples("token create --name deploy --role editor --expires 90d"))
    .action(async (options: TokenInput) => console.log(await createApiToken(await open(), options)));
  token
    .command("list")
    .description("print each token's id, name, role and owner, and its expiry if it has one")
    .action(async () => {
      for (const { id, name, role, owner, expiresAt } of await listApiTokens(await open()))
        console.log(
          [id, name, role ?? "as its owner", owner, ...(expiresAt ? [expiresAt.toISOString()] : [])].join("\t"),
        );
    });
  token
    .command("revoke")
    .description("end a token")
    .argument("<id>", "from token list")
    .action(async (id: string) => revokeApiToken(await open(), Number(id)));
}
