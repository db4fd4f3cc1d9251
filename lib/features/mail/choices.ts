import { and, eq } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { can, forbidden, userIdOf } from "../../model/access/context";
import type { Context } from "../../model/types";
import { type MailTopic, mutedMail } from "../../schema/mail-tables";
import { mailLanguage } from "./language";

export const MAIL_TOPICS = ["reviews", "mentions", "events"] as const satisfies MailTopic[];

export interface MailChoices {
  language: string;
  /** Those that can concern the user. */
  topics: { topic: MailTopic; isWanted: boolean }[];
}

/** The actor's own. Nothing where the site sends no mail. */
export async function mailChoices(context: Context): Promise<MailChoices | undefined> {
  const { db, config, actor, mail } = context;
  if (!mail) return undefined;
  const muted = await db
    .select()
    .from(mutedMail)
    .where(eq(mutedMail.userId, userIdOf(actor) ?? ""));
  return {
    language: mailLanguage(config, actor.language),
    topics: MAIL_TOPICS.filter((topic) => topic !== "events" || can(context, "publish")).map((topic) => ({
      topic,
      isWanted: !muted.some((one) => one.topic === topic),
    })),
  };
}

export async function chooseMail(
  { db, actor }: Context,
  { topic, isWanted }: MailChoices["topics"][number],
): Promise<void> {
  const userId = userIdOf(actor);
  if (!userId) throw forbidden(say("Only a user gets mail."));
  if (isWanted) await db.delete(mutedMail).where(and(eq(mutedMail.userId, userId), eq(mutedMail.topic, topic)));
  else await db.insert(mutedMail).values({ userId, topic }).onConflictDoNothing();
}
