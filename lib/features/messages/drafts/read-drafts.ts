import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { Engine } from "../../../model/types";
import { messageDrafts } from "../../../schema/message-tables";
import { hashKey } from "../backends/database";

export type MessageDraft = typeof messageDrafts.$inferSelect;

export interface MessagePlace {
  locale: string;
  key: string;
  /** Means the message's text for that event, in place of its everyday text. */
  eventId?: number | null;
}

export const draftAt = ({ locale, key, eventId }: MessagePlace): SQL =>
  sql`${and(
    eq(messageDrafts.locale, locale),
    eq(messageDrafts.keyHash, hashKey(key)),
    eventId ? eq(messageDrafts.eventId, eventId) : isNull(messageDrafts.eventId),
  )}`;

/** It checks no rights. */
export function readMessageDrafts({ db }: Pick<Engine, "db">, where?: SQL): Promise<MessageDraft[]> {
  return db.select().from(messageDrafts).where(where).orderBy(messageDrafts.key, messageDrafts.id);
}

export const messageDraftsIn = (engine: Pick<Engine, "db">, locale: string): Promise<MessageDraft[]> =>
  readMessageDrafts(engine, eq(messageDrafts.locale, locale));

export const messageDraftAt = async (
  engine: Pick<Engine, "db">,
  place: MessagePlace,
): Promise<MessageDraft | undefined> => (await readMessageDrafts(engine, draftAt(place)))[0];

export type ShownDraft = Pick<MessageDraft, "key" | "eventId" | "value" | "revision" | "isMachine" | "updatedBy">;

export const shownDraft = ({ key, eventId, value, revision, isMachine, updatedBy }: MessageDraft): ShownDraft => ({
  key,
  eventId,
  value,
  revision,
  isMachine,
  updatedBy,
});
