import { and, eq, isNull, notExists, type SQL } from "drizzle-orm";
import { type Said, storeSaid } from "../../base/errors/say";
import type { Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { type MailContent, mails, type MailTopic, mutedMail } from "../../schema/mail-tables";
import { anyOf } from "../../store/database/any-of";

export interface Letter {
  subject: Said;
  /** Paragraphs. */
  lines: readonly Said[];
  list?: readonly Said[];
  /** Somebody's own words, which are not translated. */
  quote?: string;
  /** The path is within the app, as those of `lib/admin/paths.ts` are. */
  link: { label: Said; path: string };
}

export interface Notification extends Letter {
  topic: MailTopic;
  userIds: readonly string[];
  /** It is not sent after this. The default is in three days. */
  until?: Date;
  /** It is sent only while this comment mentions the user, and they may see it. */
  commentId?: number;
}

const LIFETIME_MS = 3 * 86_400_000;
const MAX_QUOTE_LENGTH = 4000;

/** JSON in Postgres holds neither a NUL nor half a character. */
const storable = (_key: string, value: unknown): unknown =>
  typeof value === "string" ? value.replaceAll("\0", "").toWellFormed() : value;

export function contentOf({ subject, lines, list, quote, link }: Letter): MailContent {
  const content = {
    subject: storeSaid(subject),
    lines: lines.map(storeSaid),
    list: list?.map(storeSaid),
    quote: quote && quote.length > MAX_QUOTE_LENGTH ? `${quote.slice(0, MAX_QUOTE_LENGTH)}…` : quote,
    link: { label: storeSaid(link.label), path: link.path },
  };
  return JSON.parse(JSON.stringify(content, storable)) as MailContent;
}

/** For a query on the users. */
export function wantsMail({ db }: Engine, topic: string): SQL | undefined {
  const isMuted = and(eq(mutedMail.userId, users.id), eq(mutedMail.topic, topic as MailTopic));
  return and(isNull(users.disabledAt), notExists(db.select().from(mutedMail).where(isMuted)));
}

/**
 * Queues a mail to each of the users who wants the topic, in the caller's transaction. Without mail settings it does
 * nothing. The caller sees to it that each of them may know what it says.
 */
export async function notify(tx: Engine, { topic, userIds, until, commentId, ...letter }: Notification): Promise<void> {
  if (!tx.mail || userIds.length === 0) return;
  const recipients = await tx.db
    .select({ userId: users.id })
    .from(users)
    .where(and(anyOf(users.id, userIds), wantsMail(tx, topic)))
    // A user who is being removed must not fail the caller's write.
    .for("key share");
  if (recipients.length === 0) return;
  const now = tx.now();
  const times = { createdAt: now, dueAt: now, expiresAt: until ?? new Date(now.getTime() + LIFETIME_MS) };
  const content = contentOf(letter);
  await tx.db.insert(mails).values(recipients.map(({ userId }) => ({ userId, topic, content, commentId, ...times })));
}
