import { match } from "@formatjs/intl-localematcher";
import { parseLocale } from "../../base/locale/parse-locale";
import { LOCALE_COOKIE } from "./locale-cookie";

/** A place to look for a visitor's locale. A function gives a locale in any spelling, or nothing to pass. */
export type LocaleSource =
  | "path"
  | "subdomain"
  | "query"
  | "cookie"
  | "header"
  | ((request: Request) => string | null | undefined | Promise<string | null | undefined>);

interface Settings {
  locales: readonly string[];
  globalLocale: string;
  localeSources: readonly LocaleSource[];
}

const NONE = "und";
const MAX_ACCEPTED = 20;

/** The closest of some locales: `de-AT` gives `de-DE`. */
export function bestFit(locales: readonly string[], text: string | null | undefined): string | undefined {
  const wanted = parseLocale(text);
  if (!wanted || locales.includes(wanted)) return wanted;
  const found = match([wanted], locales, NONE, { algorithm: "best fit" });
  return found === NONE ? undefined : found;
}

/** Browsers say `no` and `nb` for the same Norwegian. */
const languageOf = (locale = ""): string | undefined => locale.split("-")[0]?.replace(/^no$/, "nb");

/** The same, but only in the language that is named. `bestFit` also guesses: English for Albanian. */
function sameLanguage(locales: readonly string[], text: string | null | undefined): string | undefined {
  const language = languageOf(parseLocale(text));
  const own = locales.filter((locale) => languageOf(locale) === language);
  return own.length > 0 ? bestFit(own, text) : undefined;
}

/** What a visitor has asked for, the most wanted first, and the locales that they have not refused. */
interface Wish {
  texts: readonly (string | null | undefined)[];
  offered: readonly string[];
}

function firstFit({ texts, offered }: Wish, fit: typeof bestFit): string | undefined {
  for (const text of texts) {
    const found = fit(offered, text);
    if (found) return found;
  }
  return undefined;
}

function headerWish(locales: readonly string[], header: string | null): Wish {
  const ranges = (header ?? "").split(",", MAX_ACCEPTED).map((part) => {
    const [tag = "", ...parameters] = part.split(";").map((piece) => piece.trim());
    const weight = parameters.find((parameter) => /^q\s*=/i.test(parameter))?.split("=")[1];
    return { tag, quality: weight === undefined ? 1 : Number(weight) };
  });
  const refused = ranges.flatMap(({ tag, quality }) => (quality === 0 && parseLocale(tag)) || []);
  const offered = locales.filter((locale) => !refused.some((tag) => `${locale}-`.startsWith(`${tag}-`)));
  const wanted = ranges.filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality);
  return { texts: wanted.map(({ tag }) => tag), offered };
}

/**
 * The best for an Accept-Language header, by its q-values. A language with `q=0` is refused, and any that is named
 * comes before one that is guessed.
 */
export function acceptedLocale(locales: readonly string[], header: string | null): string | undefined {
  const wish = headerWish(locales, header);
  return firstFit(wish, sameLanguage) ?? firstFit(wish, bestFit);
}

/** The locale that a path begins with, and the rest of it. A path with none is all rest. */
export function splitPath(locales: readonly string[], pathname: string): { locale: string | undefined; rest: string } {
  const [, first = "", rest = ""] = /^\/([^/]*)(.*)$/s.exec(pathname) ?? [];
  const locale = sameLanguage(locales, first);
  return { locale, rest: locale ? rest : pathname.replace(/^\/$/, "") };
}

async function lookIn(source: LocaleSource, locales: readonly string[], request: Request): Promise<Wish> {
  const { headers } = request;
  const url = new URL(request.url);
  const wishFor = (text: string | null | undefined): Wish => ({ texts: [text], offered: locales });
  if (typeof source === "function") return wishFor(await source(request));
  // In a path or a host, a short word may be a language by chance, so nothing is guessed from it.
  switch (source) {
    case "path":
      return wishFor(splitPath(locales, url.pathname).locale);
    case "subdomain":
      // Without a further dot, as in `de.com`, the first label is the domain itself.
      return wishFor(
        sameLanguage(locales, /^([^.]+)\.(?:localhost\b|[^.]+\.)/.exec(headers.get("host") ?? url.host)?.[1]),
      );
    case "query":
      return wishFor(url.searchParams.get("lang"));
    case "cookie":
      return wishFor(
        headers
          .get("cookie")
          ?.split(/;\s*/)
          .find((cookie) => cookie.startsWith(`${LOCALE_COOKIE}=`))
          ?.slice(LOCALE_COOKIE.length + 1),
      );
    case "header":
      return headerWish(locales, headers.get("accept-language"));
  }
}

/** The first source that names one of the site's languages decides; else the first guess; else the global locale. */
export async function chooseLocale(
  { locales, globalLocale, localeSources }: Settings,
  request: Request,
): Promise<{ locale: string; source?: LocaleSource }> {
  let guess: { locale: string; source: LocaleSource } | undefined;
  for (const source of localeSources) {
    const wish = await lookIn(source, locales, request);
    const named = firstFit(wish, sameLanguage);
    if (named) return { locale: named, source };
    const guessed = guess ? undefined : firstFit(wish, bestFit);
    if (guessed) guess = { locale: guessed, source };
  }
  return guess ?? { locale: globalLocale };
}
