import type { Command } from "commander";
import { issueRecoveryLink, resetSecondFactor } from "../../features/sign-in/recover";
import * as users from "../../features/users/users";
import type { Context } from "../../model/types";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { askNewPassword } from "./ask-password";
import { examples } from "./examples";
import { withGrantOptions } from "./grant-options";
import { openContext } from "./open-context";
import { printPasswordLink } from "./print-link";

type Details = Omit<users.UserInput, "email">;

const PASSWORD_HELP = `
The password is asked for twice and not shown. Without a terminal, it is read
from standard input.`;

export function addUserCommands(program: Command, shutdown: Shutdown): void {
  async function run(work: (context: Context, siteUrl: string) => Promise<string>): Promise<void> {
    const project = await loadProject();
    console.log(await work(await openContext(project, shutdown), project.settings.url));
  }
  async function link(email: string, issue: (context: Context) => Promise<string>): Promise<void> {
    const project = await loadProject();
    await printPasswordLink(await openContext(project, shutdown), { siteUrl: project.settings.url, email }, issue);
  }
  const user = program.command("user").description("manage the people who sign in");
  withGrantOptions(user.command("invite"), "viewer")
    .description("create a user, and print and mail the link with which they choose a password")
    .argument("<email>", "the address that they sign in with")
    .requiredOption("--name <name>", "the history shows it as the author")
    .option("--language <language>", "of their admin and their mail")
    .addHelpText(...examples("user invite kim@example.com --name Kim --role translator --edit-locales de-DE"))
    .action((email: string, options: Details) =>
      link(email, (context) => users.inviteUser(context, { ...options, email })),
    );
  withGrantOptions(user.command("create"), "viewer")
    .description("create a user with a password that you type")
    .argument("<email>", "the address that they sign in with")
    .requiredOption("--name <name>", "the history shows it as the author")
    .addHelpText("after", PASSWORD_HELP)
    .addHelpText(...examples("user create ada@example.com --name Ada --role admin"))
    .action((email: string, options: Details) =>
      run(async (context) => {
        const input = await users.parseUser(context, { ...options, email });
        await users.createUser(context, { ...options, email, password: await askNewPassword() });
        return `${input.email} can now sign in, with the role ${input.role}.`;
      }),
    );
  user
    .command("password")
    .description("set a user's password, and sign them out everywhere")
    .argument("<email>", "the user's address")
    .addHelpText("after", PASSWORD_HELP)
    .addHelpText(...examples("user password ada@example.com", "user password ada@example.com < password.txt"))
    .action((email: string) =>
      run(async (context) => {
        const { id, name } = await users.requireEnabledUser(context, email);
        await users.setPassword(context, id, { password: await askNewPassword() });
        return `${name} has a new password.`;
      }),
    );
  user
    .command("reset")
    .description("print and mail a link with which a user chooses a new password")
    .argument("<email>", "the user's address")
    .action((email: string) => link(email, (context) => users.resetPassword(context, email)));
  user
    .command("recover")
    .description("enable a user, and print a link that signs them in whatever the settings ask")
    .argument("<email>", "the user's address")
    .option("--admin", "also make them an admin")
    .addHelpText("after", "\nThe link works once, within 15 minutes, and its session lasts an hour.")
    .addHelpText(...examples("user recover ada@example.com"))
    .action((email: string, options: { admin?: boolean }) =>
      run(async (context, url) => url + (await issueRecoveryLink(context, email, options))),
    );
  user
    .command("reset-second-factor")
    .description("take away a user's authenticator app, recovery codes and passkeys")
    .argument("<email>", "the user's address")
    .action((email: string) =>
      run(async (context) => {
        await resetSecondFactor(context, email);
        return `${email} is signed out everywhere, and has no second factor.`;
      }),
    );
  user
    .command("list")
    .description("print each user's address, name, role and state")
    .action(() =>
      run(async (context) =>
        (await users.listUsers(context))
          .map(({ email, name, role, state }) => [email, name, role, state].join("\t"))
          .join("\n"),
      ),
    );
}
