import { parseLocale } from "../../base/locale/parse-locale";

const SCRIPTS = "Latn|Cyrl|Hans|Hant|Arab|Deva|Guru|Mong|Tfng";
const TAG = new RegExp(
  `^([a-z]{2,3})(?:[-_](?:${SCRIPTS}))?(?:[-_]([a-z]{2}|\\d{3}))?(?:\\.[\\w-]+)?(?:@(\\w+))?$`,
  "i",
);
const MODIFIER_SCRIPTS = new Map([
  ["latin", "Latn"],
  ["cyrillic", "Cyrl"],
]);
const FOLDERS_SEARCHED = 2;

export const languageOf = (locale: string): string => new Intl.Locale(locale).language;

/** Stricter than `parseLocale`, for names that may be anything: `nav`, `new` and `my_file` are valid tags too. */
export function likelyLocale(name: string): string | undefined {
  const [, language, region, modifier = ""] = TAG.exec(name.trim()) ?? [];
  const locale = language && parseLocale(name);
  if (!locale) return undefined;
  const isInUse =
    languageOf(locale) === language.toLowerCase() && Intl.PluralRules.supportedLocalesOf(locale).length > 0;
  if (language.length === 3 && !isInUse && !/^[A-Z]{2}$/.test(region ?? "")) return undefined;
  return new Intl.Locale(locale, { script: MODIFIER_SCRIPTS.get(modifier) }).baseName;
}

/** `fr-FR`, or a word and then the locale, as in `locale_fr-FR`. */
function localeAtEnd(name: string): string | undefined {
  const starts = [0, ...[...name.matchAll(/[-_]/g)].map(({ index }) => index + 1)];
  return starts.map((start) => likelyLocale(name.slice(start))).find(Boolean);
}

/** The name's own locale, else the nearest folder's, else one that the name ends in. */
export function localeOfPath(path: string): string | undefined {
  const [name = "", ...folders] = path.split(/[\\/]/).reverse();
  // Browsers number a second download, as in `de (1).json`.
  const pieces = name
    .replace(/ ?\(\d+\)/, "")
    .split(".")
    .slice(0, -1)
    .reverse();
  const nearest = folders.filter((folder) => folder !== "LC_MESSAGES").slice(0, FOLDERS_SEARCHED);
  const named = folders[0] === "LC_MESSAGES" ? [...nearest, ...pieces] : [...pieces, ...nearest];
  return named.map(likelyLocale).find(Boolean) ?? pieces.map(localeAtEnd).find(Boolean);
}

/** The same locale, else the first that only adds to it or leaves out of it, else the first of its language and script. */
export function matchLocale(locale: string, choice: readonly string[]): string | undefined {
  if (choice.includes(locale)) return locale;
  const writingOf = (tag: string): string => `${languageOf(tag)}-${new Intl.Locale(tag).maximize().script}`;
  const kin = choice.filter((other) => writingOf(other) === writingOf(locale));
  return kin.find((other) => other.startsWith(`${locale}-`) || locale.startsWith(`${other}-`)) ?? kin[0];
}
