import type { Command } from "commander";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { mailLanguage, parseLanguage } from "../../features/mail/language";
import { sendTestMail } from "../../features/mail/send-at-once";
import { firstAdminSchema } from "../../features/users/first-admin-input";
import { guessedUrlWarning } from "../runtime/mail-settings";
import { loadProject } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { examples } from "./examples";
import { openContext } from "./open-context";

export function addMailCommands(program: Command, shutdown: Shutdown): void {
  program
    .command("mail")
    .description("check the site's mail")
    .command("test")
    .description("send a mail at once, and say how that went")
    .argument("<email>", "any address")
    .option("--language <language>", "one of the admin's languages")
    .addHelpText(...examples("mail test ada@example.com", "mail test ada@example.com --language de-DE"))
    .action(async (email: string, options: { language?: string }) => {
      const project = await loadProject();
      const { config, settings } = project;
      const { mail } = settings;
      if (!mail) throw new AlmanacError("misconfigured", "Mail is off. Set ALMANAC_SMTP_URL and ALMANAC_MAIL_FROM.");
      const address = parseInput(firstAdminSchema.pick({ email: true }), { email }).email;
      const language = mailLanguage(config, parseLanguage(config, options.language));
      const { host } = new URL(mail.smtpUrl);
      const refusal = await sendTestMail(await openContext(project, shutdown), mail, { address, language });
      if (refusal) throw new AlmanacError("unavailable", `${host} did not take the mail: ${refusal.reason}`);
      if (mail.isSiteUrlGuessed) console.error(guessedUrlWarning(mail));
      console.log(`${host} has accepted a mail from ${mail.from.address} to ${address}.`);
    });
}
