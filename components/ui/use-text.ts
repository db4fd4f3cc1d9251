import { createTranslator, useLocale, useTimeZone } from "next-intl";
import { useMemo } from "react";

/** Formats one of the admin's sentences, which are ICU messages: `t("Create {name}", { name })`. */
export type Text = (sentence: string, values?: Record<string, string | number>) => string;

export function textIn(locale: string, timeZone: string | undefined): Text {
  return (sentence, values) =>
    values ? createTranslator({ locale, timeZone, messages: { sentence } })("sentence", values) : sentence;
}

export function useText(): Text {
  const locale = useLocale();
  const timeZone = useTimeZone();
  return useMemo(() => textIn(locale, timeZone), [locale, timeZone]);
}
