import { locale as localeSegment } from "next/root-params";
import { getRequestConfig } from "next-intl/server";
import { ADMIN_LOCALE } from "@/lib/admin/site-view";
import { findLocale } from "@/lib/localization/locales";
import { editableMessages } from "@/lib/messages/editable";
import { markMessage } from "@/lib/messages/markers";
import { nestMessages } from "@/lib/messages/nest";
import { messagesInEditMode } from "./edit-mode";
import { requestEngine } from "./engine";
import { currentPreview } from "./preview";

export default getRequestConfig(async () => {
  const engine = await requestEngine();
  const { config } = engine;
  const clock = { timeZone: config.timeZone, now: engine.now() };
  const segment = await localeSegment();
  if (segment === undefined) return { ...clock, locale: ADMIN_LOCALE, messages: {} };

  const locale = findLocale(config, segment) ?? config.globalLocale;
  const now = (await currentPreview(locale))?.modes.at ?? clock.now;
  const marked = await messagesInEditMode(locale);
  const entries = (marked ?? (await editableMessages(engine, locale))).map(
    ({ key, value }, position) => [key, marked ? markMessage(value, position) : value] as const,
  );
  return { ...clock, now, locale, messages: nestMessages(entries) };
});
