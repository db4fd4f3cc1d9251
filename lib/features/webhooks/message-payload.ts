import { and, gt, gte, sql } from "drizzle-orm";
import { localeChain } from "../../model/localization/locales";
import type { Engine } from "../../model/types";
import { messageRevisions } from "../../schema/message-tables";
import { bodyOf, type Payload } from "./payloads";

const MAX_KEYS = 100;
const MAX_KEY_LENGTH = 500;

/** One payload for all edits since a revision, however many. Edits commit in the order of their ids. */
export async function messagePayload({ db, config }: Engine, revision: number, since: Date): Promise<Payload[]> {
  const { id, locale, key, keyHash, createdAt } = messageRevisions;
  const [edits] = await db
    .select({
      count: sql<number>`count(distinct ${keyHash})::integer`,
      locales: sql<string[]>`array_agg(distinct ${locale})`,
      keys: sql<string[]>`(array_agg(distinct left(${key}, ${MAX_KEY_LENGTH})))[1:${MAX_KEYS}]`,
      at: sql`max(${createdAt})`.mapWith(createdAt),
    })
    .from(messageRevisions)
    .where(and(gt(id, revision), gte(createdAt, since)));
  if (!edits?.count) return [];
  const { count, keys, at } = edits;
  const locales = config.locales.filter((code) =>
    localeChain(config, code).some((used) => edits.locales.includes(used)),
  );
  return [{ type: "messages.updated", size: count, body: bodyOf("messages.updated", at, { locales, count, keys }) }];
}
