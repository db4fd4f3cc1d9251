import { eq } from "drizzle-orm";
import { unique } from "../../../base/collections/group-by";
import { AlmanacError, invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { inTransaction } from "../../../content/writes/with-record";
import { requireRight } from "../../../model/access/context";
import type { Context } from "../../../model/types";
import { events } from "../../../schema/system-tables";
import { hashKey } from "../backends/database";
import { checkText } from "../check-text";
import { requireUnchanged } from "../message-conflict";
import { siteMessages } from "../site-messages";
import { atAddress, changeEventTexts } from "./event-texts";
import { followingEvent } from "./follow-event";

interface EventTextEdit {
  eventId: number;
  locale: string;
  key: string;
  /** `null` deletes it. */
  value: string | null;
  previous?: string;
  publishReady?: boolean;
}

/** For an actor who may edit the locale's messages. Gives whether the text is ready afterwards. */
export async function editEventText(context: Context, edit: EventTextEdit): Promise<boolean> {
  const { eventId, locale, key, value, previous } = edit;
  requireRight(context, "read");
  await checkText(context, edit, value);

  const address = { eventId, locale, key, keyHash: hashKey(key) };
  const [change] = await inTransaction(context, async (tx) => {
    // The event can neither move nor go until this text has its window.
    const [event] = await tx.db.select().from(events).where(eq(events.id, eventId)).for("share");
    return changeEventTexts(tx, atAddress(address), ([before]) => {
      const place = event ? followingEvent(event) : before;
      if (!place) throw invalidField("eventId", say("There is no event {id}.", { id: String(eventId) }));
      const publishReady = edit.publishReady ?? before?.publishReady ?? false;
      if (publishReady || before?.publishReady) requireRight(tx, "publish");
      requireUnchanged(previous, before?.value ?? "", value);
      const actorIds = unique([...(before?.actorIds ?? []), tx.actor.id]);
      const stamp = { updatedBy: tx.actor.name, updatedAt: tx.now(), actorIds };
      if (value !== null) return [{ before, after: { ...place, ...address, ...stamp, value, publishReady } }];
      if (!before) throw new AlmanacError("not-found", say("This message has no text for that event."));
      return [{ before }];
    });
  });
  await (await siteMessages(context)).store.load();
  return change?.after?.publishReady ?? false;
}
