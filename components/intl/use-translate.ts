import { type TranslationValues, useLocale, useTranslations } from "next-intl";
import { messageHooks } from "@/lib/formats/messages/format/hooks";

export type Translate = (key: string, defaultText: string, values?: TranslationValues) => string;

/** next-intl formats its fourth argument in place of a message that it lacks. */
type Translator = ((key: string, values: unknown, formats: undefined, fallback: string) => string) & {
  has: (key: string) => boolean;
};

/** `useTranslations` with the source text at the call: `t("cart.empty", "Your cart is empty")`. */
export function useTranslate(scope?: string): Translate {
  const locale = useLocale();
  const translator = useTranslations() as unknown as Translator;
  return (name, defaultText, values) => {
    const key = scope ? `${scope}.${name}` : name;
    if (!translator.has(key)) messageHooks.onMissing?.(locale, key, defaultText);
    return translator(key, values, undefined, defaultText);
  };
}
