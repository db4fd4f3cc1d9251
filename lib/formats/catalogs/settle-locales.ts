import { say } from "../../base/errors/say";
import type { CatalogNote } from "./catalog-file";
import { languageOf, matchLocale } from "./find-locale";
import { invalidAt } from "./problems";
import type { Draft, Section } from "./reading";

export interface LocaleHints {
  asked?: string;
  ofPath?: string;
  fallback?: string;
}

interface Settled {
  drafts: Map<string, Draft[]>;
  notes: CatalogNote[];
}

export const localesNamedIn = (sections: readonly Section[]): string[] => [
  ...new Set(sections.flatMap(({ locale }) => locale ?? [])),
];

function pickSections(sections: readonly Section[], asked: string | undefined): readonly Section[] {
  const named = localesNamedIn(sections);
  if (!asked || named.length < 2) return sections;
  const picked = matchLocale(asked, named);
  if (picked) return sections.filter(({ locale }) => locale === picked);
  throw invalidAt(
    undefined,
    say("The file has no {locale}. It has {choice}.", { locale: asked, choice: named.join(", ") }),
  );
}

/** Gives each section its locale: the one asked for, else its own, else the path's. */
export function settleLocales(sections: readonly Section[], { asked, ofPath, fallback }: LocaleHints): Settled {
  const { drafts, notes }: Settled = { drafts: new Map(), notes: [] };
  const isOneLocale = localesNamedIn(sections).length < 2;
  for (const section of pickSections(sections, asked)) {
    const own = section.locale;
    // A header often says `de` in a folder that says `de_DE`.
    const named = isOneLocale && ofPath?.startsWith(`${own}-`) ? ofPath : (own ?? ofPath);
    const locale = asked ?? named ?? fallback;
    if (!locale) {
      if (section.drafts("en").every(({ parts }) => parts.length === 0)) continue;
      throw invalidAt(
        undefined,
        say("The locale cannot be told. Choose one, or name the file after it, as in de-DE.json."),
      );
    }
    if (!asked && !named)
      notes.push({ message: say("The file names no locale, and was read as {locale}.", { locale }) });
    const other = asked ? own : isOneLocale ? ofPath : undefined;
    if (other && languageOf(other) !== languageOf(locale))
      notes.push({ message: say("The file was read as {locale}, though it also names {other}.", { locale, other }) });
    drafts.set(locale, (drafts.get(locale) ?? []).concat(section.drafts(locale)));
  }
  return { drafts, notes };
}
