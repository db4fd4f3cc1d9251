// Whoever may read something may comment on it. No write here touches the record, its history or the outbox.
import { and, eq, isNotNull, lt } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { noSuchRecord } from "../../content/reads/record-rows";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { forbidden, userIdOf } from "../../model/access/context";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context, Engine, Resource } from "../../model/types";
import { comments, commentThreads } from "../../schema/comment-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { WHOLE_RECORD } from "./anchor";
import { MAX_COMMENT_LENGTH } from "./mention-text";
import { markRead, setMentions } from "./mentions";
import { newPlace, type PlaceAddress } from "./new-place";
import { anchorsOf, getThread, type Thread } from "./read-threads";
import { findThread, type PlacedThread, requireThread } from "./thread-rights";

const MAX_MENTIONS = 50;

export const wordsSchema = z.object({
  text: textSchema(MAX_COMMENT_LENGTH).trim().min(1, say("A comment cannot be empty.")).describe("Plain text."),
  mentions: z
    .array(textSchema(100), say("This must be a list of ids."))
    .max(MAX_MENTIONS, say("A comment can mention at most {max} people.", { max: MAX_MENTIONS }))
    .optional()
    .describe("The ids of the users to tell. Where the text has `@` and their name, the admin marks it."),
});
type Words = z.input<typeof wordsSchema>;

async function addComment(tx: Context, placed: PlacedThread, words: Words): Promise<Thread> {
  const { text, mentions = [] } = parseInput(wordsSchema, words);
  const { actor, db } = tx;
  const values = { threadId: placed.thread.id, authorId: actor.id, authorName: actor.name, text, createdAt: tx.now() };
  const { id } = only(await db.insert(comments).values(values).returning());
  await setMentions(tx, placed, { id, text }, mentions);
  return getThread(tx, placed.thread.id);
}

export function startThread(context: Context, resource: Resource, input: PlaceAddress & Words): Promise<Thread> {
  return inTransaction(context, async (tx) => {
    const place = await newPlace(tx, resource, input);
    const { row, path } = place;
    const anchor = path === null ? WHOLE_RECORD : (await anchorsOf(tx, place.resource, row))(path);
    if (!anchor)
      throw invalidField("path", say("This block is not saved. Save it, or a draft, and then comment on it."));
    // A purge waits for this, and then takes the thread along.
    const { rowId } = systemColumns(resource.table);
    const held = await tx.db.select({ rowId }).from(resource.table).where(eq(rowId, row.rowId)).for("key share");
    if (held.length === 0) throw noSuchRecord(resource, row.id);
    const values = { tableName: resource.tableName, recordId: row.id, rowId: row.rowId, ...anchor };
    const thread = only(await tx.db.insert(commentThreads).values(values).returning());
    return addComment(tx, { ...place, thread }, input);
  });
}

async function setResolved({ db, actor, now }: Context, id: number, isResolved: boolean): Promise<void> {
  const state = isResolved ? { resolvedAt: now(), resolvedBy: actor.name } : { resolvedAt: null, resolvedBy: null };
  await db.update(commentThreads).set(state).where(eq(commentThreads.id, id));
}

/** A reply opens a resolved thread again. */
export function replyTo(context: Context, { id, ...words }: { id: number } & Words): Promise<Thread> {
  return inTransaction(context, async (tx) => {
    const placed = await requireThread(tx, id, { toWrite: true });
    if (placed.thread.resolvedAt) await setResolved(tx, id, false);
    return addComment(tx, placed, words);
  });
}

export function resolveThread(context: Context, { id, resolved }: { id: number; resolved: boolean }): Promise<Thread> {
  return inTransaction(context, async (tx) => {
    const { thread } = await requireThread(tx, id, { toWrite: true });
    if (resolved !== (thread.resolvedAt !== null)) await setResolved(tx, id, resolved);
    if (resolved) await markRead(tx, id);
    return getThread(tx, id);
  });
}

/** `upTo` is the last comment that was shown. A mention that has come since stays unread. */
export async function readThread(context: Context, { id, upTo }: { id: number; upTo?: number }): Promise<void> {
  await requireThread(context, id);
  await markRead(context, id, { userId: userIdOf(context.actor) ?? "", upTo });
}

async function requireOwnComment(tx: Context, id: number): Promise<PlacedThread> {
  const isThere = and(eq(comments.id, id), isNotNull(comments.text));
  const [comment] = await tx.db.select().from(comments).where(isThere);
  const placed = comment && (await findThread(tx, comment.threadId, { toWrite: true }));
  // It may have been deleted while this waited for its turn.
  if (!comment || !placed || (await tx.db.$count(comments, isThere)) === 0)
    throw new AlmanacError("not-found", say("There is no comment {id}. It may have been deleted.", { id }));
  if (comment.authorId !== tx.actor.id) throw forbidden(say("Only its author can edit or delete a comment."));
  return placed;
}

/** Without `mentions`, it keeps those that it has. */
export function editComment(context: Context, { id, ...words }: { id: number } & Words): Promise<Thread> {
  return inTransaction(context, async (tx) => {
    const placed = await requireOwnComment(tx, id);
    const { text, mentions } = parseInput(wordsSchema, words);
    await tx.db.update(comments).set({ text, editedAt: tx.now() }).where(eq(comments.id, id));
    if (mentions) await setMentions(tx, placed, { id, text }, mentions);
    return getThread(tx, placed.thread.id);
  });
}

/** Gives what is left of the thread, which goes with its last comment. */
export function deleteComment(context: Context, { id }: { id: number }): Promise<Thread | undefined> {
  return inTransaction(context, async (tx) => {
    const placed = await requireOwnComment(tx, id);
    const { db } = tx;
    const inThread = eq(comments.threadId, placed.thread.id);
    if ((await db.$count(comments, and(inThread, isNotNull(comments.text)))) === 1)
      return void (await db.delete(commentThreads).where(eq(commentThreads.id, placed.thread.id)));
    const isReply = (await db.$count(comments, and(inThread, lt(comments.id, id)))) > 0;
    await setMentions(tx, placed, { id, text: "" }, []);
    await (isReply ? db.delete(comments) : db.update(comments).set({ text: null })).where(eq(comments.id, id));
    return getThread(tx, placed.thread.id);
  });
}

/** For a purge, once the rows themselves are deleted. */
export async function purgeThreads({ db }: Engine, { tableName }: Resource, rowIds: readonly number[]): Promise<void> {
  await db
    .delete(commentThreads)
    .where(and(eq(commentThreads.tableName, tableName), anyOf(commentThreads.rowId, rowIds)));
}
