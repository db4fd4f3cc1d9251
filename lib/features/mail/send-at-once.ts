// For commands, which cannot count on a server to empty the queue.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { and, eq } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { ADMIN_PATH } from "../../base/network/mount-paths";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import type { MailSettings } from "../../model/config/settings";
import type { Context, Engine } from "../../model/types";
import { mails } from "../../schema/mail-tables";
import { siteMessages } from "../messages/site-messages";
import { requireEnabledUser } from "../users/users";
import { attemptMail, type Outcome } from "./attempt";
import { compose } from "./compose";
import { contentOf } from "./notify";
import { carriesPasswordLink } from "./password-mail";
import { type Refusal, sendBySmtp } from "./smtp";

/** If the command dies, a server sends the mail after this long. */
const HELD_MS = 60_000;
const SECOND_TRY_MS = 2000;

/** Makes a password link, and keeps its mail from the workers. `send` then mails that very link. */
export function withHeldMail(
  context: Context,
  email: string,
  issueLink: (tx: Context) => Promise<string>,
): Promise<{ path: string; send: () => Promise<Outcome> }> {
  return inTransaction(context, async (tx) => {
    const path = await issueLink(tx);
    const user = await requireEnabledUser(tx, email);
    const held = await tx.db
      .update(mails)
      .set({ dueAt: new Date(tx.now().getTime() + HELD_MS) })
      .where(and(eq(mails.userId, user.id), carriesPasswordLink))
      .returning({ id: mails.id });
    async function attempt(): Promise<Outcome> {
      const [mail] = await context.db
        .select()
        .from(mails)
        .where(eq(mails.id, only(held).id));
      if (!mail) return { status: "dropped" };
      return attemptMail(context, { mailId: mail.id, jobId: mail.jobId }, { passwordPath: path });
    }
    async function send(): Promise<Outcome> {
      const outcome = await attempt();
      return outcome.status === "postponed" ? sleep(SECOND_TRY_MS).then(attempt) : outcome;
    }
    return { path, send };
  });
}

export async function sendTestMail(
  engine: Engine,
  settings: MailSettings,
  { address, language }: { address: string; language: string },
): Promise<Refusal | undefined> {
  const site = engine.config.name;
  const content = contentOf({
    subject: say("A test from {site}", { site }),
    lines: [say("Mail works. Check that the link below leads to your admin.")],
    link: { label: say("Open the admin"), path: ADMIN_PATH },
  });
  const { store } = await siteMessages(engine);
  const composed = compose(content, { store, language, siteName: site, siteUrl: settings.siteUrl, isOptional: false });
  return sendBySmtp(settings, {
    ...composed,
    id: randomUUID(),
    to: { name: "", address },
    language,
    date: engine.now(),
  });
}
