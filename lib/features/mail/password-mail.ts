// No password link is stored. A mail that waits has none, and gets its own at the moment at which it is sent.
import { and, eq, inArray } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { ADMIN_PATH } from "../../base/network/mount-paths";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import type { Config, Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { mailedLinks, mails, type PasswordTopic } from "../../schema/mail-tables";
import type { Database } from "../../store/database/database";
import { contentOf, type Letter } from "./notify";

const TOPICS: PasswordTopic[] = ["invitation", "reset"];
const LIFETIME_DAYS: Record<PasswordTopic, number> = { invitation: 7, reset: 1 };

export const isPasswordTopic = (topic: string): boolean => TOPICS.some((one) => one === topic);

export const carriesPasswordLink = inArray(mails.topic, TOPICS);

export const passwordPath = (token: string): string => `${ADMIN_PATH}/sign-in/password?token=${token}`;

export const linkExpiry = (topic: PasswordTopic, now: Date): Date =>
  new Date(now.getTime() + LIFETIME_DAYS[topic] * 86_400_000);

interface PasswordMail {
  userId: string;
  topic: PasswordTopic;
  /** Who has invited them, if a person has. */
  inviter?: string;
  language?: string | null;
}

function letterOf({ name: site, signIn }: Config, { topic, inviter: name }: PasswordMail): Letter {
  const link = { label: say("Choose a password"), path: "" };
  if (topic === "invitation") {
    const invited = name
      ? say("{name} has invited you to work on {site}.", { name, site })
      : say("You have been invited to work on {site}.", { site });
    const subject = say("Your invitation to {site}", { site });
    // The link's page leads on to the provider's button.
    if (signIn.singleSignOnOnly) return { subject, lines: [invited], link: { ...link, label: say("Sign in") } };
    const how = say("Choose a password to begin. The link works once, within a week.");
    return { subject, lines: [invited, how], link };
  }
  const lines = [
    say("Someone has asked for a new password for your account. The link works once, within a day."),
    say("If you do not want one, there is nothing to do. Your password stays as it is."),
  ];
  return { subject: say("A new password for {site}", { site }), lines, link };
}

/** Does nothing without mail settings. */
export async function queuePasswordMail({ db, config, now, mail }: Engine, wanted: PasswordMail): Promise<void> {
  if (!mail) return;
  const { userId, topic, language } = wanted;
  const times = { createdAt: now(), dueAt: now(), expiresAt: linkExpiry(topic, now()) };
  await db.insert(mails).values({ userId, topic, language, content: contentOf(letterOf(config, wanted)), ...times });
}

/** Gives the path of a new link, unless the mail has been withdrawn meanwhile. */
export function linkForMail(
  engine: Engine,
  { id, userId }: { id: string; userId: string },
): Promise<string | undefined> {
  return engine.db.transaction(async (db) => {
    // The user first, as whatever withdraws a mail locks them first.
    await db.select({ id: users.id }).from(users).where(eq(users.id, userId)).for("key share");
    const [mail] = await db.select().from(mails).where(eq(mails.id, id)).for("share");
    if (!mail) return undefined;
    const token = randomSecret();
    await db.insert(mailedLinks).values({ tokenHash: hashSecret(token), userId, expiresAt: mail.expiresAt });
    return passwordPath(token);
  });
}

/** Ends the links that a user was mailed, and withdraws those that wait. In this order, none is made in between. */
export async function endMailedLinks(db: Database, userId: string): Promise<void> {
  await db.delete(mails).where(and(eq(mails.userId, userId), carriesPasswordLink));
  await db.delete(mailedLinks).where(eq(mailedLinks.userId, userId));
}
