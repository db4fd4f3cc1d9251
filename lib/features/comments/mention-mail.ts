import { and, eq } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { titleOf } from "../../model/resources/fields-of";
import type { Context, Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { commentMentions, comments } from "../../schema/comment-tables";
import { notify } from "../mail/notify";
import { threadPath } from "./thread-path";
import { findThread, type PlacedThread } from "./thread-rights";

export function mailMention(
  tx: Context,
  { resource, row, thread }: PlacedThread,
  comment: { id: number; text: string },
  userIds: readonly string[],
): Promise<void> {
  const names = { name: tx.actor.name, title: titleOf(resource, row) || resource.singularLabel };
  return notify(tx, {
    topic: "mentions",
    userIds,
    commentId: comment.id,
    subject: say("{name} mentioned you in “{title}”", names),
    lines: [say("{name} wrote in a comment on “{title}”:", names)],
    quote: comment.text,
    link: { label: say("Open the comment"), path: threadPath(resource.name, row.id, thread.id) },
  });
}

/** Asked as a mail goes out, which may be days after it was queued: the mention or the right to see it may be gone. */
export async function isStillMentioned(engine: Engine, commentId: number, userId: string): Promise<boolean> {
  const [found] = await engine.db
    .select({ actor: users, threadId: comments.threadId })
    .from(commentMentions)
    .innerJoin(comments, eq(comments.id, commentMentions.commentId))
    .innerJoin(users, eq(users.id, commentMentions.userId))
    .where(and(eq(commentMentions.commentId, commentId), eq(commentMentions.userId, userId)));
  return found !== undefined && (await findThread({ ...engine, actor: found.actor }, found.threadId)) !== undefined;
}
