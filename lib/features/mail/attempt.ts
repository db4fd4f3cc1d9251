import { randomUUID } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { withoutBase } from "../../base/network/mount-paths";
import type { Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { mails } from "../../schema/mail-tables";
import { isStillMentioned } from "../comments/mention-mail";
import { siteMessages } from "../messages/site-messages";
import { compose } from "./compose";
import { mailLanguage } from "./language";
import { wantsMail } from "./notify";
import { isPasswordTopic, linkForMail } from "./password-mail";
import { sendBySmtp } from "./smtp";

export interface DueMail {
  jobId: string;
  mailId: string;
}

export type Outcome =
  | { status: "dropped" }
  | { status: "sent"; to: string }
  | { status: "postponed" | "failed"; to: string; reason: string };

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const WAITS = [5 * SECOND, 30 * SECOND, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 8 * HOUR, 12 * HOUR];

/**
 * Sends a mail once, and removes it unless it is to be tried again. A job that has been overtaken does nothing.
 * `passwordPath` is a link that the caller has just made, for the mail to carry in place of one of its own.
 */
export async function attemptMail(
  engine: Engine,
  { mailId, jobId }: DueMail,
  { signal, passwordPath }: { signal?: AbortSignal; passwordPath?: string } = {},
): Promise<Outcome> {
  const { db, config, now, mail: settings } = engine;
  const isCurrent = and(eq(mails.id, mailId), eq(mails.jobId, jobId));
  const [mail] = await db.select().from(mails).where(isCurrent);
  if (!mail || !settings) return { status: "dropped" };
  const { topic, content } = mail;
  const [user] = await db
    .select({ name: users.name, address: users.email, language: users.language })
    .from(users)
    .innerJoin(mails, eq(mails.userId, users.id))
    .where(and(isCurrent, gt(mails.expiresAt, now()), wantsMail(engine, topic)));
  const isOptional = !isPasswordTopic(topic);
  const path =
    user &&
    (isOptional ? content.link.path : passwordPath ? withoutBase(passwordPath) : await linkForMail(engine, mail));
  if (!user || !path || (mail.commentId && !(await isStillMentioned(engine, mail.commentId, mail.userId)))) {
    await db.delete(mails).where(isCurrent);
    return { status: "dropped" };
  }

  const language = mailLanguage(config, user.language, mail.language);
  const { store } = await siteMessages(engine);
  const composed = compose(
    { ...content, link: { ...content.link, path } },
    { store, language, isOptional, siteName: config.name, siteUrl: settings.siteUrl },
  );
  const to = { name: user.name, address: user.address };
  const refusal = await sendBySmtp(settings, { ...composed, id: mail.id, to, language, date: now() }, signal);
  // Cut short by a shutdown, which is not the server's fault. It is still due.
  if (refusal && signal?.aborted) return { status: "dropped" };

  const wait = refusal && !refusal.isPermanent ? WAITS[mail.failureCount] : undefined;
  const dueAt = wait === undefined ? undefined : new Date(now().getTime() + wait);
  const isKept = dueAt && dueAt < mail.expiresAt;
  if (isKept)
    await db
      .update(mails)
      .set({ dueAt, jobId: randomUUID(), failureCount: mail.failureCount + 1 })
      .where(isCurrent);
  else await db.delete(mails).where(isCurrent);
  if (!refusal) return { status: "sent", to: to.address };
  return { status: isKept ? "postponed" : "failed", to: to.address, reason: refusal.reason };
}
