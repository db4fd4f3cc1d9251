import { sql } from "drizzle-orm";
import { unique } from "../../../base/collections/group-by";
import { eventTexts, messageDrafts, messages } from "../../../schema/message-tables";
import { EVENT_WINDOW, pickValues, type Values } from "../../../schema/row";
import { events } from "../../../schema/system-tables";
import { anyOf } from "../../../store/database/any-of";
import type { Event } from "../../events/event";
import { hashKey, writeMessagesAfter } from "../../messages/backends/database";
import { checkText } from "../../messages/check-text";
import { type MessageDraft, type MessagePlace, readMessageDrafts } from "../../messages/drafts/read-drafts";
import { changeEventTexts, type EventText, readEventTexts, type TextChange } from "../../messages/events/event-texts";
import { followingEvent } from "../../messages/events/follow-event";
import { localesOfKey, requireEditMessages } from "../../messages/message-rights";
import { siteMessages } from "../../messages/site-messages";
import { type Item, type ItemKind, MESSAGES_TABLE, stampOf, type Subject } from "../review";
import { scopeOf } from "../scopes";

export interface MessageSubject extends Subject {
  place: Required<MessagePlace>;
  draft: MessageDraft | undefined;
  event: Event | undefined;
  /** The event's text as it is stored. */
  text: EventText | undefined;
  /** `null` removes the text. */
  value: string | null;
}

export const messageItem = ({ locale, key, eventId }: MessagePlace, values: Values | null = null): Item => ({
  ...{ tableName: MESSAGES_TABLE, recordId: eventId ?? null, locale, key, keyHash: hashKey(key), values },
  isCarried: false,
});

function byPlace<Text extends MessagePlace>(texts: readonly Text[]): (place: MessagePlace) => Text | undefined {
  const nameOf = ({ locale, key, eventId }: MessagePlace): string => `${eventId ?? 0} ${locale} ${key}`;
  const known = new Map(texts.map((text) => [nameOf(text), text]));
  return (place) => known.get(nameOf(place));
}

export const messageKind: ItemKind<MessageSubject> = {
  async load(context, items) {
    if (items.length === 0) return [];
    const { db, config } = context;
    const hashes = unique(items.map(({ keyHash }) => keyHash ?? ""));
    const draftOf = byPlace(await readMessageDrafts(context, anyOf(messageDrafts.keyHash, hashes)));
    const textOf = byPlace(await readEventTexts(context, anyOf(eventTexts.keyHash, hashes)));
    const overrideOf = byPlace(await db.select().from(messages).where(anyOf(messages.keyHash, hashes)));
    const all = await db.select().from(events);
    return items.flatMap((item): MessageSubject | [] => {
      const place = { locale: item.locale ?? "", key: item.key ?? "", eventId: item.recordId ?? null };
      const [draft, text] = [item.values ? undefined : draftOf(place), place.eventId ? textOf(place) : undefined];
      const event = all.find(({ id }) => id === place.eventId);
      if ((place.eventId && !event) || !localesOfKey(config, place.key).includes(place.locale)) return [];
      const value = (item.values ?? draft ?? text)?.value as string | null | undefined;
      // A translation is approved for the source that it was shown with.
      const everyday = [place.locale, config.globalLocale].map(
        (locale) => overrideOf({ locale, key: place.key })?.value,
      );
      const stamp = stampOf(
        draft?.id,
        draft?.revision,
        text?.value,
        text?.publishReady,
        everyday,
        pickValues(event ?? {}, EVENT_WINDOW),
      );
      const scopes = [scopeOf(context, MESSAGES_TABLE, place.locale)];
      return value === undefined
        ? []
        : { item, place, draft, event, text, value, stamp, scopes, title: place.key.slice(0, 100) };
    });
  },
  async requireAskable(context, subjects) {
    for (const { place } of subjects) requireEditMessages(context, place.locale);
    if (subjects.length === 0) return;
    const loaded = await siteMessages(context);
    await loaded.store.load();
    const unchecked = subjects.filter(({ place, draft }) => draft?.source !== loaded.store.sourceOf(place.key));
    for (const { place, value } of unchecked)
      await checkText({ ...context, messages: async () => loaded }, place, value);
  },
  authors: async (_context, subjects) =>
    subjects.flatMap(({ draft, text, item }) => (item.values ? [] : ((draft ?? text)?.actorIds ?? []))),
  async publish(tx, subjects) {
    const everyday = subjects.filter(({ event }) => !event);
    if (everyday.length > 0) {
      const { store } = await siteMessages(tx);
      const edits = everyday.map(({ place: { locale, key }, value, draft }) => ({
        locale,
        key,
        value,
        source: draft?.source ?? store.sourceOf(key),
      }));
      await writeMessagesAfter(tx, undefined, edits);
    }
    const changes = subjects.flatMap(({ place, event, text: before, value }): TextChange | [] => {
      if (!event || value === null) return event && before ? { before } : [];
      const stamp = { updatedBy: tx.actor.name, updatedAt: tx.now(), actorIds: [] };
      return {
        before,
        after: { ...place, ...followingEvent(event), ...stamp, keyHash: hashKey(place.key), value, publishReady: true },
      };
    });
    if (changes.length > 0) await changeEventTexts(tx, sql`false`, () => changes);
    await tx.db.delete(messageDrafts).where(
      anyOf(
        messageDrafts.id,
        subjects.flatMap(({ draft }) => draft?.id ?? []),
      ),
    );
  },
};
