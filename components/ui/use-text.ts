import { useLocale, useMessages, useTimeZone } from "next-intl";
import { useMemo } from "react";
import { recognizing } from "@/lib/base/errors/recognize";
import { type Rephrase, type Said, sayAgain } from "@/lib/base/errors/say";
import { formatText } from "@/lib/formats/messages/format/format-icu";
import { findNested, keysInside } from "@/lib/formats/messages/format/nest";

/** Formats one of the admin's sentences, which are ICU messages: `t("Create {name}", { name })`. */
export type Text = (sentence: string, values?: Record<string, string | number>) => string;

export function useText(): Text {
  const locale = useLocale();
  const timeZone = useTimeZone();
  const messages = useMessages();
  return useMemo(
    () => (sentence, values) =>
      formatText(findNested(messages, `admin.${sentence}`) ?? sentence, values, { locale, timeZone }),
    [messages, locale, timeZone],
  );
}

/** Says an error that was found in the browser in the admin's language. One from the server is in it already. */
export function useErrorText(): (error: Said) => string {
  const locale = useLocale();
  const messages = useMessages();
  const rephrase: Rephrase = (sentence, values) => {
    const text = findNested(messages, `errors.${sentence}`);
    return text && formatText(text, values, { locale });
  };
  const sentences = (): string[] => keysInside((messages as { errors?: unknown }).errors);
  return (error) => sayAgain(error, recognizing(rephrase, sentences));
}

/** A label as it stands inside a sentence. German keeps its nouns' capitals. */
export function useInSentence(): (label: string) => string {
  const locale = useLocale();
  return (label) => (locale.startsWith("de") ? label : label.toLocaleLowerCase(locale));
}
