import { languageOf } from "../../../content/translation/text-origins";
import { inTransaction } from "../../../content/writes/with-record";
import { isAdminKey } from "../../../formats/messages/scopes";
import { can } from "../../../model/access/context";
import { marketOf } from "../../../model/localization/markets";
import { endOf } from "../../../model/publishing/live-rule";
import type { Context } from "../../../model/types";
import { eventTexts } from "../../../schema/message-tables";
import { events } from "../../../schema/system-tables";
import type { FieldPlace, TextPlace } from "../../../schema/translation-run-tables";
import { anyOf } from "../../../store/database/any-of";
import { lockForTransaction } from "../../../store/database/locks";
import { messageDraftsIn } from "../../messages/drafts/read-drafts";
import { saveMessageDraft } from "../../messages/drafts/save-draft";
import { readEventTexts } from "../../messages/events/event-texts";
import { requireEditMessages } from "../../messages/message-rights";
import { openWorkbench } from "../../messages/workbench/lines";
import { messageParcel } from "../codes/message-parcel";
import { isUnchanged, keyOf, refusalOf, type Result, type Settle, type Translated, type Work } from "./work";

export type MessagePlace = Exclude<TextPlace, FieldPlace>;

interface Open {
  place: MessagePlace;
  source: string;
  sourceLocale: string;
  /** The locale's own text, if it has an outdated one. */
  value: string;
}

/** The locale, and those of its fallbacks whose texts it can read as they are. */
const localesOfLanguage = ({ config }: Context, locale: string): string[] =>
  marketOf(config, locale).chain.filter((other) => languageOf(other) === languageOf(locale));

async function everydayTexts(context: Context, locale: string): Promise<Open[]> {
  const { linesIn, store } = await openWorkbench(context, { fresh: true });
  const readable = localesOfLanguage(context, locale);
  const isMissing = (key: string): boolean => !readable.some((other) => store.ownTexts(other, key)[0]?.text);
  return linesIn(locale)
    .filter(({ key, translatedFrom }) => !isAdminKey(key) && (translatedFrom !== undefined || isMissing(key)))
    .map(({ key, source, sourceLocale, value }) => ({ place: { key }, source, sourceLocale, value }));
}

/** The global locale's texts for events that are not over, where the locale has none. */
async function textsOfEvents(context: Context, locale: string): Promise<Open[]> {
  if (!can(context, "read")) return [];
  const { globalLocale } = context.config;
  const readable = localesOfLanguage(context, locale);
  const texts = await readEventTexts(context, anyOf(eventTexts.locale, [globalLocale, ...readable]));
  const known = new Set((await context.db.select({ id: events.id }).from(events)).map(({ id }) => id));
  const translated = new Set(texts.filter((text) => text.value && readable.includes(text.locale)).map(keyOf));
  const market = marketOf(context.config, locale);
  return texts
    .filter((text) => text.locale === globalLocale && known.has(text.eventId) && !translated.has(keyOf(text)))
    .filter((text) => endOf(text, market) > context.now().getTime())
    .map(({ key, eventId, value }) => ({
      place: { key, eventId },
      source: value,
      sourceLocale: globalLocale,
      value: "",
    }));
}

/** Almanac's own words are left out. A draft counts in place of the text that it is to replace. */
export async function messageWork(
  context: Context,
  locale: string,
  isWanted: (place: MessagePlace) => boolean,
): Promise<Work<MessagePlace>[]> {
  requireEditMessages(context, locale);
  const waiting = await messageDraftsIn(context, locale);
  const drafts = new Map(waiting.map((draft) => [keyOf({ ...draft, eventId: draft.eventId ?? undefined }), draft]));
  const open = [...(await everydayTexts(context, locale)), ...(await textsOfEvents(context, locale))];
  return open.flatMap(({ place, source, sourceLocale, value }) => {
    const draft = drafts.get(keyOf(place));
    if (!source || !isWanted(place) || draft?.source === source) return [];
    if (languageOf(sourceLocale) === languageOf(locale)) return [];
    return {
      ...{ place, source, sourceLocale, parcel: messageParcel(source, sourceLocale, locale) },
      stamp: JSON.stringify([source, value, draft?.value]),
      isReplaceable: draft ? draft.isMachine && !value : !value,
    };
  });
}

export function messageWorkAt(context: Context, locale: string, places: readonly TextPlace[]): Promise<Work[]> {
  const wanted = new Set(places.map(keyOf));
  return messageWork(context, locale, (place) => wanted.has(keyOf(place)));
}

/** Saves those translations as drafts whose messages are still as they were read. */
export function storeMessages(
  context: Context,
  locale: string,
  translations: readonly Translated<MessagePlace>[],
  settle: Settle,
): Promise<void> {
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "messages");
    const present = await messageWorkAt(
      tx,
      locale,
      translations.map(({ work }) => work.place),
    );
    const results: Result[] = [];
    for (const translation of translations) {
      const { work, text: value, outcome } = translation;
      const { place } = work;
      if (!isUnchanged(translation, present)) {
        results.push({ place, outcome: "changed" });
        continue;
      }
      const problem = await refusalOf(saveMessageDraft(tx, { ...place, locale, value, isMachine: true }));
      results.push(problem ? { place, outcome: "failed", problem } : { place, outcome });
    }
    await settle(tx, results);
  });
}
