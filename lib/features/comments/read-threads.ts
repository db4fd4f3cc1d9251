import { eq } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { draftOf, withDraft } from "../../content/drafts/draft";
import { asShown, recordRows } from "../../content/reads/record-rows";
import { userIdOf } from "../../model/access/context";
import { byId, flag, reference, text } from "../../model/contracts/schemas";
import type { Context, Resource } from "../../model/types";
import { commentMentions, comments } from "../../schema/comment-tables";
import type { Row } from "../../schema/row";
import { anyOf } from "../../store/database/any-of";
import { type Anchor, anchorAt } from "./anchor";
import { type PlacedThread, requireThread, threadsOfRecord } from "./thread-rights";

export const personSchema = z.object({ id: text, name: text });

const commentSchema = byId.extend({
  author: text,
  isOwn: flag.describe("The caller wrote it, and so may edit and delete it."),
  text: text.nullable().describe("Plain text. `null` for a first comment that is deleted."),
  mentions: z.array(personSchema),
  isUnread: flag.describe("It mentions the signed-in user, who has not opened it yet."),
  createdAt: z.date(),
  editedAt: z.date().nullable(),
});

export const threadSchema = byId.extend({
  row: reference.omit({ title: true }).extend({ isInTrash: flag }),
  path: text.nullable().describe("The field or block. `null` is the record as a whole."),
  blockTypes: z.array(text).describe("The types of the blocks on the path."),
  blockText: text.nullable().describe("The block's first words when the thread began."),
  isGone: flag.describe("Neither the row nor its draft has that field or block any more."),
  resolvedAt: z.date().nullable(),
  resolvedBy: text.nullable(),
  comments: z.array(commentSchema),
});

export type Thread = z.output<typeof threadSchema>;
export type Comment = z.output<typeof commentSchema>;

/** Finds what is at a path of a row, as its draft has it or else as it is stored. */
export async function anchorsOf(
  context: Context,
  resource: Resource,
  stored: Row,
): Promise<(path: string) => Anchor | undefined> {
  const [row = stored] = await asShown(context, resource, [stored]);
  const drafted = withDraft(resource, row, await draftOf(context.db, resource, row));
  return (path) => anchorAt(resource.fields, drafted, path) ?? anchorAt(resource.fields, row, path);
}

async function commentsOf({ db, actor }: Context, threadIds: readonly number[]): Promise<Map<number, Comment[]>> {
  const found = await db
    .select({ comment: comments, mention: commentMentions })
    .from(comments)
    .leftJoin(commentMentions, eq(commentMentions.commentId, comments.id))
    .where(anyOf(comments.threadId, threadIds))
    .orderBy(comments.id, commentMentions.name);
  const byThread = new Map(threadIds.map((id) => [id, [] as Comment[]]));
  for (const lines of groupBy(found, ({ comment }) => comment.id).values()) {
    const { threadId, authorId, authorName, ...comment } = lines[0].comment;
    const mentions = lines.flatMap(({ mention }) => mention ?? []);
    byThread.get(threadId)?.push({
      ...comment,
      author: authorName,
      isOwn: authorId === actor.id,
      mentions: mentions.map(({ userId, name }) => ({ id: userId, name })),
      isUnread: mentions.some(({ userId, isRead }) => userId === userIdOf(actor) && !isRead),
    });
  }
  return byThread;
}

async function described(context: Context, placed: readonly PlacedThread[]): Promise<Thread[]> {
  if (placed.length === 0) return [];
  const written = await commentsOf(context, unique(placed.map(({ thread }) => thread.id)));
  const gone = new Set<number>();
  for (const ofRow of groupBy(placed, ({ row }) => row.rowId).values()) {
    const { resource, row } = ofRow[0];
    const isInList = ofRow.some(({ path }) => path?.includes("."));
    const find = isInList ? await anchorsOf(context, resource, row) : anchorAt.bind(null, resource.fields, row);
    for (const { thread, path } of ofRow) if (path !== null && !find(path)) gone.add(thread.id);
  }
  return placed.map(({ resource, row, thread: { id, path, blockTypes, blockText, resolvedAt, resolvedBy } }) => ({
    id,
    row: { resource: resource.name, id: row.id, version: row.version, locale: row.locale, isInTrash: !!row.deletedAt },
    ...{ path, blockTypes, blockText, isGone: gone.has(id), resolvedAt, resolvedBy },
    comments: written.get(id) ?? [],
  }));
}

export async function getThread(context: Context, id: number): Promise<Thread> {
  return (await described(context, [await requireThread(context, id)]))[0] as Thread;
}

/** The threads of all the record's versions and locales that the actor may see, the oldest first. */
export async function seenThreadsOf(context: Context, resource: Resource, id: number): Promise<Thread[]> {
  return described(context, await threadsOfRecord(context, resource, id));
}

/** The same, but it throws for a record that the actor may not see. */
export async function listThreads(
  context: Context,
  resource: Resource,
  { id, resolved }: { id: number; resolved?: boolean },
): Promise<Thread[]> {
  await recordRows(context, resource, id);
  const threads = await seenThreadsOf(context, resource, id);
  return threads.filter(({ resolvedAt }) => resolved === undefined || resolved === (resolvedAt !== null));
}
