import { eq } from "drizzle-orm";
import { requireRight } from "../../../model/access/context";
import type { Context } from "../../../model/types";
import { eventTexts } from "../../../schema/message-tables";
import type { Values } from "../../../schema/row";
import { events } from "../../../schema/system-tables";
import { type Event, EVENTS_TABLE, parseEvent } from "../../events/event";
import { placesInEvent, requireRightToRows } from "../../events/event-rows";
import { updateEvent } from "../../events/update-event";
import { ofEvent } from "../../messages/events/event-texts";
import { type Item, type ItemKind, MESSAGES_TABLE, stampOf, type Subject } from "../review";
import { scopeOf } from "../scopes";

export interface EventSubject extends Subject {
  event: Event;
  after: Event;
}

export const datesItem = ({ id }: Event, values: Values): Item => ({
  tableName: EVENTS_TABLE,
  recordId: id,
  values,
  isCarried: false,
});

/** To move an event is to publish all that follows it. */
async function scopesOfEvent(context: Context, id: number): Promise<string[]> {
  const scopes = (await placesInEvent(context, id)).map(({ resource, locale }) =>
    scopeOf(context, resource.tableName, locale),
  );
  const texts = await context.db.selectDistinct({ locale: eventTexts.locale }).from(eventTexts).where(ofEvent(id));
  return [
    scopeOf(context, EVENTS_TABLE),
    ...scopes,
    ...texts.map(({ locale }) => scopeOf(context, MESSAGES_TABLE, locale)),
  ].sort();
}

export const eventKind: ItemKind<EventSubject> = {
  async load(context, items) {
    const subjects: EventSubject[] = [];
    for (const item of items) {
      const [event] = await context.db
        .select()
        .from(events)
        .where(eq(events.id, item.recordId ?? 0));
      if (!event) continue;
      const [after, scopes] = [
        { ...event, ...parseEvent(context.config, item.values ?? {}, event) },
        await scopesOfEvent(context, event.id),
      ];
      subjects.push({ item, event, after, scopes, title: event.name, stamp: stampOf(event.revision, scopes) });
    }
    return subjects;
  },
  async requireAskable(context, subjects) {
    for (const { event } of subjects) {
      requireRight(context, "publish");
      await requireRightToRows(context, event.id);
    }
  },
  authors: async () => [],
  async publish(tx, subjects) {
    for (const { event, item } of subjects) await updateEvent(tx, { id: event.id, values: item.values ?? {} });
  },
};
