import "server-only";
import config from "almanac-cms/site-config";
import { headers } from "next/headers";
import { cache } from "react";
import { byName } from "@/lib/admin/by-name";
import type { Rephrase } from "@/lib/base/errors/say";
import { errorRephraser, labeller } from "@/lib/features/messages/admin-words";
import { messagesInForce } from "@/lib/features/messages/events/in-force";
import { siteMessages } from "@/lib/features/messages/site-messages";
import { ADMIN_SOURCE_LOCALE } from "@/lib/formats/messages/scopes";
import type { MessageStore } from "@/lib/formats/messages/store";
import { acceptedLocale } from "@/lib/model/localization/choose-locale";
import type { SiteMessages, Wording } from "@/lib/model/types";
import { draftLayers } from "../lib/features/messages/drafts/draft-layers";
import { currentSession } from "./actor";
import { pseudoMessage } from "@/lib/features/preview/pseudo-locale";
import { requestEngine } from "./engine";
import { currentPreview } from "./preview";

const loadedMessages = cache(async (): Promise<SiteMessages> => {
  const messages = await siteMessages(await requestEngine());
  // Under hot reload, an edit to a file shows on the next page.
  if (process.env.NODE_ENV === "development") await messages.store.load();
  return messages;
});

/** Without the texts of events, which the admin's own words never have. */
export const everydayMessages = async (): Promise<MessageStore> => (await loadedMessages()).store;

/**
 * The site's messages, for code that is no component: `(await messageStore()).t(locale, key, args)`. They are those of
 * the request's instant, or of its preview.
 */
export const messageStore = cache(async (): Promise<MessageStore> => {
  const messages = await loadedMessages();
  const previews = await Promise.all(config.locales.map((locale) => currentPreview(locale)));
  const engine = await requestEngine();
  const drafts = previews.some((preview) => preview?.modes.includeDrafts) ? await draftLayers(engine) : [];
  const store = messagesInForce(engine, messages, (locale) => {
    const modes = previews[config.locales.indexOf(locale)]?.modes;
    return modes?.includeDrafts ? { ...modes, drafts } : modes;
  });
  const pseudo = config.locales.filter((_locale, position) => previews[position]?.modes.isPseudo);
  return pseudo.length > 0 ? store.rewritten("pseudo", pseudo, pseudoMessage) : store;
});

/** The language of the admin's own words: the user's choice, or else their browser's. */
export const adminLanguage = cache(async (): Promise<string> => {
  const chosen = (await currentSession())?.actor.language;
  return (
    config.adminLocales.find((language) => language === chosen) ??
    acceptedLocale(config.adminLocales, (await headers()).get("accept-language")) ??
    ADMIN_SOURCE_LOCALE
  );
});

export async function adminWording(): Promise<Wording> {
  const language = await adminLanguage();
  return { language, label: labeller(await everydayMessages(), language) };
}

/** Errors as an editor reads them. `resource` is the one that the request names, if it does. */
export async function adminRephraser(resource?: unknown): Promise<Rephrase> {
  const wording = await adminWording();
  return byName(errorRephraser(await everydayMessages(), wording.language), config, wording, resource);
}

/** Formats one of the admin's sentences, as `useText` does in a component. */
export async function getText(): Promise<(sentence: string, values?: Record<string, string | number>) => string> {
  const [store, language] = await Promise.all([everydayMessages(), adminLanguage()]);
  return (sentence, values) => store.t(language, sentence, values, { scope: "admin", default: sentence });
}
