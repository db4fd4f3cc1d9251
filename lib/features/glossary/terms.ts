import { languageOf } from "../../content/translation/text-origins";
import { localeChain } from "../../model/localization/locales";
import type { Engine } from "../../model/types";
import { glossaryTerms } from "../../schema/translation-tables";
import type { Term } from "./find-terms";

export { type Term, termsIn } from "./find-terms";

/** The glossary from one locale into another. A locale takes the terms of its fallbacks in the same language. */
export async function termsFor(
  { db, config }: Pick<Engine, "db" | "config">,
  { sourceLocale, locale }: { sourceLocale: string; locale: string },
): Promise<Term[]> {
  const [from = [], into = []] = [sourceLocale, locale].map((one) =>
    localeChain(config, one).filter((other) => languageOf(other) === languageOf(one)),
  );
  const stored = await db.select().from(glossaryTerms).orderBy(glossaryTerms.term);
  return stored.flatMap(({ term, locale: own, isKept, note, translations }) => {
    const texts: Partial<Record<string, string>> = { ...translations, [own]: term };
    const [source, target] = [from, into].map((chain) =>
      isKept ? term : chain.map((one) => texts[one]).find(Boolean),
    );
    return source && target ? { source, target, isKept, note } : [];
  });
}
