import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { isAdminKey } from "../../formats/messages/scopes";
import type { Context } from "../../model/types";
import type { MessagePlace } from "./drafts/read-drafts";
import { defaultTextOf } from "./missing-keys";
import { siteMessages } from "./site-messages";

/** Throws unless a text is fit for its message. Gives the source text that it translates. */
export async function checkText(
  context: Context,
  { locale, key, eventId }: MessagePlace,
  value: string | null,
): Promise<string | undefined> {
  if (eventId && isAdminKey(key)) throw invalidField("eventId", say("Almanac’s own words cannot follow an event."));
  const { store, database } = await siteMessages(context);
  await store.load();
  const defaultText = await defaultTextOf(context, key);
  const layers = database.ofEvents().flatMap((texts) => (texts.eventId === eventId ? [texts.catalogs] : []));
  const ofEvent = layers.map((catalogs) => catalogs.get(store.sourceLocaleOf(key))?.get(key)).find(Boolean);
  // A key that only an event has takes its placeholders from the event's own source.
  const standIn = locale === store.sourceLocaleOf(key) || store.sourceOf(key) ? undefined : ofEvent;
  const view = eventId ? store.withLayers(`event ${eventId}`, () => layers) : store;
  if (value) view.check(locale, key, value, { default: defaultText ?? standIn });
  return ofEvent ?? store.sourceOf(key) ?? defaultText;
}
