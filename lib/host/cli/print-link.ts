import type { Context } from "../../model/types";
import { guessedUrlWarning } from "../runtime/mail-settings";

/** Makes a password link and prints it. With mail settings, it also sends it, and says how that went. */
export async function printPasswordLink(
  context: Context,
  { siteUrl, email }: { siteUrl: string; email: string },
  issueLink: (context: Context) => Promise<string>,
): Promise<void> {
  if (!context.mail) return console.log(siteUrl + (await issueLink(context)));
  const { withHeldMail } = await import("../../features/mail/send-at-once");
  const { path, send } = await withHeldMail(context, email, issueLink);
  console.log(siteUrl + path);
  const outcome = await send();
  if (outcome.status === "sent") console.error(`Mailed the link to ${outcome.to}.`);
  if (outcome.status === "postponed")
    console.error(`The mail to ${outcome.to} has not gone yet, and a running server will try again: ${outcome.reason}`);
  if (outcome.status === "failed")
    console.error(`The mail to ${outcome.to} was refused, so pass the link on yourself: ${outcome.reason}`);
  if (context.mail.isSiteUrlGuessed) console.error(guessedUrlWarning(context.mail));
}
