import { and, eq, getTableName, isNull, like, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { only } from "../../content/writes/store-rows";
import type { Context, Engine } from "../../model/types";
import { apiTokens, users } from "../../schema/access-tables";
import { revisions } from "../../schema/system-tables";
import { anyOf } from "../../store/database/any-of";
import type { Review } from "./review";
import { isBarredAsAuthor, mayPublishAll } from "./scopes";

export interface Reviewer {
  id: string;
  name: string;
}

/** Puts the user who made a token in its place, also after it was revoked, so that nobody approves their own token's work. */
export async function personsOf({ db }: Engine, actorIds: readonly string[]): Promise<string[]> {
  const tokenIds = actorIds.flatMap((id) => (id.startsWith("token:") ? Number(id.slice("token:".length)) : []));
  if (tokenIds.length === 0) return unique(actorIds);
  const { tableName, recordId, action, actorId } = revisions;
  const made = await db
    .select({ recordId, actorId })
    .from(revisions)
    .where(
      and(
        eq(tableName, getTableName(apiTokens)),
        anyOf(recordId, tokenIds),
        eq(action, "create"),
        like(actorId, "user:%"),
      ),
    );
  return unique(actorIds.map((id) => made.find((token) => `token:${token.recordId}` === id)?.actorId ?? id));
}

export const personOf = async (context: Context): Promise<string> => only(await personsOf(context, [context.actor.id]));

/** The users who may approve a review, by name, without the one who asks. */
export async function possibleReviewers(
  { config, db }: Engine,
  review: Pick<Review, "scopes" | "authorIds" | "askerId">,
): Promise<Reviewer[]> {
  const enabled = await db
    .select()
    .from(users)
    .where(isNull(users.disabledAt))
    .orderBy(sql`lower(${users.name})`, users.id);
  return enabled
    .filter((user) => {
      const [asker, person] = [{ config, actor: user }, `user:${user.id}`];
      return person !== review.askerId && mayPublishAll(asker, review) && !isBarredAsAuthor(asker, person, review);
    })
    .map(({ id, name }) => ({ id, name }));
}
