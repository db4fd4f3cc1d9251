import type { IntlError } from "next-intl";
import { getRequestConfig } from "next-intl/server";
import { log } from "@/lib/base/logging/log";
import { adminEntries } from "@/lib/features/messages/admin-words";
import { noting, PROBE_FORMATS } from "@/lib/features/messages/sightings";
import { nestMessages } from "@/lib/formats/messages/format/nest";
import { can } from "@/lib/model/access/context";
import { findLocale } from "@/lib/model/localization/locales";
import { marketOf } from "@/lib/model/localization/markets";
import { requestEngine } from "./engine";
import { localeSegment } from "./locale";
import { adminLanguage, everydayMessages, messageStore } from "./messages";
import { currentPreview } from "./preview";
import { prober } from "./probe";

/** A missing message is no fault: it is registered for translators. */
const onError = (error: IntlError): void =>
  void (error.code === "MISSING_MESSAGE" || log.warn({ err: error }, "A message could not be formatted."));

export default getRequestConfig(async ({ locale: asked }) => {
  const { config, now } = await requestEngine();
  const segment = asked ?? (await localeSegment());
  if (segment === undefined) {
    const [locale, store] = await Promise.all([adminLanguage(), everydayMessages()]);
    const messages = store.memo<object>(`nested admin ${locale}`, () => nestMessages(adminEntries(store, locale)));
    return { timeZone: config.timeZone, onError, now: now(), locale, messages };
  }

  const locale = findLocale(config, segment) ?? config.globalLocale;
  const store = await messageStore();
  const user = await prober();
  const isProbe = user && can(user, "edit-messages");
  return {
    timeZone: marketOf(config, locale).zone,
    onError,
    locale,
    now: (await currentPreview(locale))?.modes.at ?? now(),
    messages: store.memo<object>(`nested ${locale}`, () => nestMessages(store.catalog(locale))),
    formats: isProbe ? PROBE_FORMATS : undefined,
    getMessageFallback({ namespace, key: name }) {
      const key = namespace ? `${namespace}.${name}` : name;
      return isProbe ? noting({ key })(store.t(locale, key)) : store.t(locale, key);
    },
  };
});
