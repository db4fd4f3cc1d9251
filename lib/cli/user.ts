import type { Command } from "commander";
import type { Context } from "../access/context";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import type { UserInput } from "../users/users";
import { withGrantOptions } from "./grant-options";
import { openContext } from "./open-context";

type Users = typeof import("../users/users");

export function addUserCommands(program: Command, shutdown: Shutdown): void {
  // Loaded on demand: the password library would slow the start of every other command.
  async function run(work: (users: Users, context: Context, siteUrl: string) => Promise<string>): Promise<void> {
    const project = await loadProject();
    console.log(await work(await import("../users/users"), await openContext(project, shutdown), project.settings.url));
  }
  const user = program.command("user").description("manage the people who sign in");
  withGrantOptions(user.command("invite"), "viewer")
    .description("create a user, and print the link with which they choose a password")
    .argument("<email>")
    .requiredOption("--name <name>", "the history shows it as the author")
    .action((email: string, options: Omit<UserInput, "email">) =>
      run(async (users, context, url) => url + (await users.inviteUser(context, { ...options, email }))),
    );
  user
    .command("reset")
    .description("print a link with which a user chooses a new password")
    .argument("<email>")
    .action((email: string) => run(async (users, context, url) => url + (await users.resetPassword(context, email))));
  user
    .command("list")
    .description("print each user's address, name, role and state")
    .action(() =>
      run(async (users, context) =>
        (await users.listUsers(context))
          .map(({ email, name, role, state }) => [email, name, role, state].join("\t"))
          .join("\n"),
      ),
    );
}
