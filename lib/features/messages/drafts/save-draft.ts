import { sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { parseInput } from "../../../base/errors/parse";
import { say } from "../../../base/errors/say";
import { only } from "../../../content/writes/store-rows";
import { inTransaction } from "../../../content/writes/with-record";
import { idSchema } from "../../../model/resources/value-schemas";
import type { Context } from "../../../model/types";
import { messageDrafts } from "../../../schema/message-tables";
import { batches } from "../../../store/database/batches";
import { lockForTransaction } from "../../../store/database/locks";
import { getEvent } from "../../events/read-events";
import { hashKey } from "../backends/database";
import { checkText } from "../check-text";
import { editablePlace, valueSchema } from "../save-message";
import { draftAt, type MessageDraft, messageDraftAt, type MessagePlace } from "./read-drafts";

export interface SaveMessageDraftInput extends MessagePlace {
  /** ICU MessageFormat. `null` is to remove the override, or the event's text. */
  value: string | null;
  isMachine?: boolean;
  /** The source that the translator saw. Left out, it is the present one. */
  seenSource?: string;
  /** The revision of the draft that the edit began from, or `null` if there was none. Left out, it takes what is there. */
  draft?: number | null;
}

export const draftSchema = z.object({
  value: valueSchema.shape.value.nullable().describe("ICU MessageFormat, or null to remove the text."),
  draft: idSchema.nullish().describe("The draft's revision as it was read, or null if there was none."),
});

function requireSeen(draft: MessageDraft | undefined, seen: number | null | undefined): void {
  if (seen === undefined || (draft?.revision ?? null) === seen) return;
  const message = draft
    ? say("{updatedBy} has saved this draft since you saw it.", { updatedBy: draft.updatedBy })
    : say("This draft has been published or discarded since you saw it.");
  throw new AlmanacError("conflict", message, [{ field: "draft", message }]);
}

/** For texts that have been checked already. A person's save clears the mark of a machine's. */
export async function storeMessageDrafts(
  { db, actor, now }: Context,
  texts: readonly (MessagePlace & Pick<MessageDraft, "value"> & { source?: string; isMachine?: boolean })[],
): Promise<MessageDraft[]> {
  const stamp = { updatedBy: actor.name, updatedAt: now() };
  const { locale, keyHash, eventId, actorIds, revision } = messageDrafts;
  const written: MessageDraft[] = [];
  for (const batch of batches(texts, 10)) {
    const values = batch.map((text) => ({ ...text, ...stamp, keyHash: hashKey(text.key), actorIds: [actor.id] }));
    const set = {
      ...{ value: sql`excluded.value`, source: sql`excluded.source`, isMachine: sql`excluded.is_machine`, ...stamp },
      actorIds: sql`array_append(array_remove(${actorIds}, ${actor.id}), ${actor.id})`,
      revision: sql`${revision} + 1`,
    };
    const insert = db.insert(messageDrafts).values(values);
    written.push(...(await insert.onConflictDoUpdate({ target: [locale, keyHash, eventId], set }).returning()));
  }
  return written;
}

/** Keeps a text aside, and leaves what visitors get as it is. A machine's text never replaces a person's draft. */
export async function saveMessageDraft(context: Context, input: SaveMessageDraftInput): Promise<MessageDraft> {
  const place = editablePlace(context, input);
  const { value, draft: seen } = parseInput(draftSchema, input);
  const { isMachine = false } = input;
  if (place.eventId) await getEvent(context, place.eventId);
  const source = await checkText(context, place, value);
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "messages");
    const earlier = await messageDraftAt(tx, place);
    requireSeen(earlier, isMachine && earlier && !earlier.isMachine ? null : seen);
    return only(await storeMessageDrafts(tx, [{ ...place, value, source: input.seenSource ?? source, isMachine }]));
  });
}

export function discardMessageDraft(context: Context, input: MessagePlace & { draft?: number | null }): Promise<void> {
  const place = editablePlace(context, input);
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "messages");
    const earlier = await messageDraftAt(tx, place);
    if (!earlier) throw new AlmanacError("not-found", say("This message has no draft."));
    requireSeen(earlier, input.draft);
    await tx.db.delete(messageDrafts).where(draftAt(place));
  });
}
