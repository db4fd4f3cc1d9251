import { match } from "@formatjs/intl-localematcher";
import { LOCALE_COOKIE } from "./locale-cookie";
import { parseLocale } from "./parse-locale";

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

/** For a path or a host, where a short word may be a language by chance: it must be one that the site has. */
function sameLanguage(locales: readonly string[], text: string | undefined): string | undefined {
  const found = bestFit(locales, text);
  return found && found.split("-")[0] === parseLocale(text)?.split("-")[0] ? found : undefined;
}

/** The best for an Accept-Language header, by its q-values. A language with `q=0` is refused. */
export function acceptedLocale(locales: readonly string[], header: string | null): string | undefined {
  const ranges = (header ?? "").split(",", MAX_ACCEPTED).map((part) => {
    const [tag = "", ...parameters] = part.split(";").map((piece) => piece.trim());
    const weight = parameters.find((parameter) => /^q\s*=/i.test(parameter))?.split("=")[1];
    return { tag, quality: weight === undefined ? 1 : Number(weight) };
  });
  const refused = ranges.flatMap(({ tag, quality }) => (quality === 0 && parseLocale(tag)) || []);
  const offered = locales.filter((locale) => !refused.some((tag) => `${locale}-`.startsWith(`${tag}-`)));
  for (const { tag } of ranges.filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality)) {
    const found = bestFit(offered, tag);
    if (found) return found;
  }
  return undefined;
}

/** The locale that a path begins with, and the rest of it. A path with none is all rest. */
export function splitPath(locales: readonly string[], pathname: string): { locale: string | undefined; rest: string } {
  const [, first = "", rest = ""] = /^\/([^/]*)(.*)$/s.exec(pathname) ?? [];
  const locale = sameLanguage(locales, first);
  return { locale, rest: locale ? rest : pathname.replace(/^\/$/, "") };
}

async function lookIn(source: LocaleSource, locales: readonly string[], request: Request): Promise<string | undefined> {
  const { headers } = request;
  const url = new URL(request.url);
  if (typeof source === "function") return bestFit(locales, await source(request));
  switch (source) {
    case "path":
      return splitPath(locales, url.pathname).locale;
    case "subdomain":
      // Without a further dot, as in `de.com`, the first label is the domain itself.
      return sameLanguage(locales, /^([^.]+)\.(?:localhost\b|[^.]+\.)/.exec(headers.get("host") ?? url.host)?.[1]);
    case "query":
      return bestFit(locales, url.searchParams.get("lang"));
    case "cookie":
      return bestFit(
        locales,
        headers
          .get("cookie")
          ?.split(/;\s*/)
          .find((cookie) => cookie.startsWith(`${LOCALE_COOKIE}=`))
          ?.slice(LOCALE_COOKIE.length + 1),
      );
    case "header":
      return acceptedLocale(locales, headers.get("accept-language"));
  }
}

/** The first source that names a usable locale decides. If none does, it is the global locale. */
export async function chooseLocale(
  { locales, globalLocale, localeSources }: Settings,
  request: Request,
): Promise<{ locale: string; source?: LocaleSource }> {
  for (const source of localeSources) {
    const locale = await lookIn(source, locales, request);
    if (locale) return { locale, source };
  }
  return { locale: globalLocale };
}
