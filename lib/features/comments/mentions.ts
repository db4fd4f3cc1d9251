import { and, desc, eq, inArray, isNull, lte, notInArray, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { userIdOf } from "../../model/access/context";
import { titleOf } from "../../model/resources/fields-of";
import type { Context, Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { commentMentions, comments, commentThreads } from "../../schema/comment-tables";
import { anyOf } from "../../store/database/any-of";
import { mailMention } from "./mention-mail";
import type { Person } from "./mention-text";
import { threadPath } from "./thread-path";
import { canSeePlace, type Place, type PlacedThread, seenThreads } from "./thread-rights";

/** The users who would see a thread there, and so can be mentioned in it. */
export async function peopleAt({ config, db }: Engine, place: Place): Promise<(Person & { role: string })[]> {
  const { id, name, role, viewLocales, editLocales } = users;
  const enabled = await db
    .select({ id, name, role, viewLocales, editLocales })
    .from(users)
    .where(isNull(users.disabledAt))
    .orderBy(sql`lower(${name})`, id);
  return enabled
    .filter((actor) => canSeePlace({ config, actor }, place))
    .map((user) => ({ id: user.id, name: user.name, role: user.role }));
}

/** Makes a comment's mentions exactly these. Only those that it did not have yet are checked, and told. */
export async function setMentions(
  tx: Context,
  placed: PlacedThread,
  comment: { id: number; text: string },
  userIds: readonly string[],
): Promise<void> {
  const isOwn = eq(commentMentions.commentId, comment.id);
  await tx.db.delete(commentMentions).where(and(isOwn, notInArray(commentMentions.userId, [...userIds])));
  const kept = await tx.db.select().from(commentMentions).where(isOwn);
  const added = unique(userIds).filter((id) => !kept.some(({ userId }) => userId === id));
  if (added.length === 0) return;
  await tx.db.select({ id: users.id }).from(users).where(anyOf(users.id, added)).for("key share");
  const people = (await peopleAt(tx, placed)).filter(({ id }) => added.includes(id));
  if (people.length < added.length)
    throw invalidField("mentions", say("One of those who are mentioned may not see this, or has no account."));
  const self = userIdOf(tx.actor);
  await tx.db.insert(commentMentions).values(
    people.map(({ id, name }) => ({
      commentId: comment.id,
      userId: id,
      name,
      isRead: id === self,
      createdAt: tx.now(),
    })),
  );
  await mailMention(
    tx,
    placed,
    comment,
    added.filter((id) => id !== self),
  );
}

/** Marks a thread's mentions as read: everybody's, or one user's, and with `upTo` only as far as that comment. */
export async function markRead(
  { db }: Engine,
  threadId: number,
  { userId, upTo }: { userId?: string; upTo?: number } = {},
): Promise<void> {
  const ofThread = db
    .select({ id: comments.id })
    .from(comments)
    .where(and(eq(comments.threadId, threadId), upTo === undefined ? undefined : lte(comments.id, upTo)));
  const ofUser = userId === undefined ? undefined : eq(commentMentions.userId, userId);
  await db
    .update(commentMentions)
    .set({ isRead: true })
    .where(and(inArray(commentMentions.commentId, ofThread), ofUser));
}

export interface UnreadMention {
  commentId: number;
  author: string;
  excerpt: string;
  /** The record's. */
  title: string;
  /** Opens the thread in the admin. */
  path: string;
  at: Date;
}

const MAX_EXCERPT = 160;

function excerptOf(text: string): string {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > MAX_EXCERPT ? `${letters.slice(0, MAX_EXCERPT).join("").trimEnd()}…` : letters.join("");
}

/** The actor's mentions in threads that they have not opened since and may still see, the latest first. */
export async function unreadMentions(context: Context, limit: number): Promise<UnreadMention[]> {
  const found = await context.db
    .select({ comment: comments, thread: commentThreads, at: commentMentions.createdAt })
    .from(commentMentions)
    .innerJoin(comments, eq(comments.id, commentMentions.commentId))
    .innerJoin(commentThreads, eq(commentThreads.id, comments.threadId))
    .where(and(eq(commentMentions.userId, userIdOf(context.actor) ?? ""), eq(commentMentions.isRead, false)))
    .orderBy(desc(commentMentions.createdAt), desc(comments.id));
  const seen = await seenThreads(
    context,
    found.map(({ thread }) => thread),
  );
  const places = new Map(seen.map((placed) => [placed.thread.id, placed]));
  const mentions = found.flatMap(({ comment, thread, at }) => {
    const place = places.get(thread.id);
    if (!place) return [];
    return {
      commentId: comment.id,
      author: comment.authorName,
      excerpt: excerptOf(comment.text ?? ""),
      title: titleOf(place.resource, place.row),
      path: threadPath(place.resource.name, thread.recordId, thread.id),
      at,
    };
  });
  return mentions.slice(0, limit);
}
