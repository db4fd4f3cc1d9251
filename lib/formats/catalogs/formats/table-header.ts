import { parseLocale } from "../../../base/locale/parse-locale";
import { likelyLocale } from "../find-locale";
import { MAX_COLUMNS } from "../limits";

export type Column = { role: "key" | "comment" | "unknown" } | { role: "locale"; locale: string };

const KEY = /^((translation|message|string|resource)[ _-]?)?(keys?|ids?|identifier|name)( *\(.*\))?$|^msgid$/i;
const COMMENT = /^(comments?|descriptions?|notes?|context)$/i;

let languagesByName: Map<string, string> | undefined;

function languageNamed(name: string): string | undefined {
  if (!languagesByName) {
    const letters = [..."abcdefghijklmnopqrstuvwxyz"];
    const codes = Intl.PluralRules.supportedLocalesOf(
      letters.flatMap((first) => letters.map((second) => first + second)),
    );
    const english = new Intl.DisplayNames("en", { type: "language" });
    languagesByName = new Map(codes.map((code) => [english.of(code)?.toLowerCase() ?? code, code]));
  }
  return languagesByName.get(name.toLowerCase());
}

/** `de-DE`, `German (de-DE)` or `German`. A rare tag counts only in its exact spelling, and “new” is not Newari. */
function localeOf(heading: string): string | undefined {
  if (heading.length > 60) return undefined;
  const bracketed = /[([]([\w-]+)[)\]]$/.exec(heading)?.[1];
  if (heading !== "new" && parseLocale(heading) === heading) return heading;
  return likelyLocale(bracketed ?? heading.replace(/^(\w\w) (?=\w\w$)/, "$1-")) ?? languageNamed(heading);
}

/** The first heading that names a key does, so that a later `id` is Indonesian. */
export function columnsOf(cells: readonly string[]): Column[] {
  const headings = cells.map((cell) => cell.trim());
  const keyAt = headings.findIndex((heading) => KEY.test(heading));
  return headings.map((heading, at): Column => {
    if (at === keyAt) return { role: "key" };
    const locale = localeOf(heading);
    return locale ? { role: "locale", locale } : { role: COMMENT.test(heading) ? "comment" : "unknown" };
  });
}

/** The key's column: the one called so, or else the last before the locales. -1 if there is none. */
export function keyColumnOf(columns: readonly Column[]): number {
  const named = columns.findIndex(({ role }) => role === "key");
  const firstLocale = columns.findIndex(({ role }) => role === "locale");
  return named >= 0
    ? named
    : columns.slice(0, Math.max(0, firstLocale)).findLastIndex(({ role }) => role === "unknown");
}

/** How much a row looks like the header. 0 if it cannot be one. */
export function headerScore(cells: readonly string[]): number {
  const columns = columnsOf(cells.slice(0, MAX_COLUMNS));
  if (!columns.some(({ role }) => role === "locale") || keyColumnOf(columns) < 0) return 0;
  return columns.some(({ role }) => role === "key") ? 2 : 1;
}
