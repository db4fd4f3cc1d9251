import { and, eq } from "drizzle-orm";
import { fetchPage, type Page, type Paging } from "../../../content/reads/paging";
import { requireRight } from "../../../model/access/context";
import { viewableLocales } from "../../../model/access/locale-rights";
import type { Context } from "../../../model/types";
import { eventTexts } from "../../../schema/message-tables";
import { events } from "../../../schema/system-tables";
import { anyOf } from "../../../store/database/any-of";
import { getEvent } from "../../events/read-events";
import { type EventText, ofEvent } from "./event-texts";

export type ListedText = Pick<EventText, "eventId" | "locale" | "key" | "value" | "publishReady">;

/** By key, in the locales that the actor sees. Texts that have outlasted their event are still listed under its id. */
export async function listEventTexts(context: Context, input: { id: number } & Paging): Promise<Page<ListedText>> {
  requireRight(context, "read");
  const { eventId, locale, key, value, publishReady } = eventTexts;
  const where = and(ofEvent(input.id), anyOf(locale, viewableLocales(context)));
  const query = context.db
    .select({ eventId, locale, key, value, publishReady })
    .from(eventTexts)
    .where(where)
    .orderBy(key, locale);
  const page = await fetchPage(input, async ({ limit, offset }) => await query.limit(limit).offset(offset));
  if (page.items.length === 0) await getEvent(context, input.id);
  return page;
}

export interface NamedText extends ListedText {
  /** `null` where it has outlasted its event. */
  eventName: string | null;
}

/** All of one locale's, in the order of their starts. */
export function eventTextsIn({ db }: Context, code: string): Promise<NamedText[]> {
  const { eventId, locale, key, value, publishReady } = eventTexts;
  return db
    .select({ eventId, locale, key, value, publishReady, eventName: events.name })
    .from(eventTexts)
    .leftJoin(events, eq(events.id, eventId))
    .where(eq(locale, code))
    .orderBy(eventTexts.scheduledStartAt, eventId);
}
