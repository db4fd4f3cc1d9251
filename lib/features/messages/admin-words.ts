import { recognizing } from "../../base/errors/recognize";
import type { Rephrase } from "../../base/errors/say";
import { formatText } from "../../formats/messages/format/format-icu";
import { ADMIN_SCOPES, isInScope } from "../../formats/messages/scopes";
import type { MessageStore } from "../../formats/messages/store";

export type Entries = readonly (readonly [key: string, text: string])[];

export function errorRephraser(store: MessageStore, locale: string): Rephrase {
  const rephrase: Rephrase = (sentence, values) => {
    const text = store.resolve(locale, `errors.${sentence}`)?.text;
    return text && formatText(text, values, { locale });
  };
  const sentences = (): string[] =>
    [...store.catalog(locale).keys()].flatMap((key) => /^errors\.(.*)/s.exec(key)?.[1] ?? []);
  return store.memo(`rephraser ${locale}`, () => recognizing(rephrase, sentences));
}

/** The name or help text of a resource, a field or a role. One that is new is registered for translators. */
export function labeller(store: MessageStore, locale: string): (label: string) => string {
  return (label) => store.t(locale, label, undefined, { scope: "labels", default: label });
}

/** The admin's words for the browser. One that reads as its own key is left out, so English ships nothing. */
export function adminEntries(store: MessageStore, locale: string): Entries {
  const scopes = ADMIN_SCOPES.filter((scope) => scope !== "labels");
  return store.memo(`admin entries ${locale}`, () =>
    [...store.catalog(locale)].filter(([key, text]) =>
      scopes.some((scope) => isInScope(key, scope) && key !== `${scope}.${text}`),
    ),
  );
}
