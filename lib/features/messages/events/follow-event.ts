// What happens to an event's texts when something happens to the event. Each is the counterpart of what its rows get.
import { and, count, sql } from "drizzle-orm";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { requireRight, systemActor } from "../../../model/access/context";
import { requireEditStoredLocale, viewableLocales } from "../../../model/access/locale-rights";
import type { Context, Engine } from "../../../model/types";
import { eventTexts } from "../../../schema/message-tables";
import { anyOf } from "../../../store/database/any-of";
import type { Event } from "../../events/event";
import { canEditMessages } from "../message-rights";
import { changeEventTexts, type EventText, ofEvent } from "./event-texts";

export interface TextCount {
  eventId: number;
  count: number;
  notReady: number;
}

export function followingEvent(
  event: Event,
): Pick<EventText, "eventId" | "scheduledStartAt" | "scheduledEndAt" | "marketWindows"> {
  const { id: eventId, scheduledStartAt, scheduledEndAt, marketWindows } = event;
  return { eventId, scheduledStartAt, scheduledEndAt, marketWindows };
}

export async function requireRightToTexts(tx: Context, id: number): Promise<void> {
  const found = await tx.db.selectDistinct({ locale: eventTexts.locale }).from(eventTexts).where(ofEvent(id));
  if (found.length > 0) requireRight(tx, "edit-messages");
  for (const { locale } of found) requireEditStoredLocale(tx, locale);
}

/** Whether the move needs approval is asked of the event as a whole. */
export async function moveTexts(
  tx: Pick<Engine, "config" | "db" | "now"> & Partial<Context>,
  event: Event,
): Promise<void> {
  await changeEventTexts({ actor: systemActor("Site code"), ...tx, isApproved: true }, ofEvent(event.id), (texts) =>
    texts.map((before) => ({ before, after: { ...before, ...followingEvent(event) } })),
  );
}

/** Those that the actor may edit. Gives how many were not ready. */
export async function makeTextsReady(tx: Context, event: Event): Promise<number> {
  const changes = await changeEventTexts(tx, ofEvent(event.id), (texts) =>
    texts
      .filter(({ publishReady, locale }) => !publishReady && canEditMessages(tx, locale))
      .map((before) => ({ before, after: { ...before, publishReady: true } })),
  );
  return changes.length;
}

export async function copyTexts(tx: Context, source: Event, event: Event): Promise<void> {
  await changeEventTexts(tx, ofEvent(source.id), (texts) =>
    texts.map((text) => ({ after: { ...text, ...followingEvent(event), publishReady: false } })),
  );
}

/** Before the event is deleted. Its texts stay under its id, on the site's clock. */
export async function releaseTexts(tx: Context, event: Event, fate?: "keep-dates" | "offline"): Promise<void> {
  await changeEventTexts(tx, ofEvent(event.id), (texts) => {
    if (texts.length > 0 && !fate) {
      const message = say('Messages follow "{event}". Say what becomes of them: rows=keep-dates or rows=offline.', {
        event: event.name,
      });
      throw new AlmanacError("conflict", message, [{ field: "rows", message }]);
    }
    return texts.map((before) => ({
      before,
      after: { ...before, marketWindows: null, publishReady: before.publishReady && fate === "keep-dates" },
    }));
  });
}

/** In the locales that the actor sees. An event without texts has no count. */
export function countEventTexts(context: Context, ids: readonly number[]): Promise<TextCount[]> {
  const { eventId, locale, publishReady } = eventTexts;
  return context.db
    .select({ eventId, count: count(), notReady: sql`count(*) filter (where not ${publishReady})`.mapWith(Number) })
    .from(eventTexts)
    .where(and(anyOf(eventId, ids), anyOf(locale, viewableLocales(context))))
    .groupBy(eventId);
}
