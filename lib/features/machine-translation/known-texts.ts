// What the site knows before an engine is asked.
import { groupBy } from "../../base/collections/group-by";
import type { TranslationRequest } from "../../model/plugins/translation-engine";
import type { Field } from "../../model/resources/field";
import type { Context } from "../../model/types";
import type { TextFormat } from "../../schema/translation-tables";
import { termsFor, termsIn } from "../glossary/terms";
import { exactMatches } from "../memory/find-matches";

interface Asked {
  /** A message has none. */
  field?: Field;
  source: string;
  sourceLocale: string;
}

const formatOf = ({ field }: Asked): TextFormat => (!field ? "icu" : field.type === "richText" ? "html" : "text");

/** The confirmed translations of those whose very source the memory has. */
export async function remembered<Text extends Asked>(
  context: Context,
  locale: string,
  asked: readonly Text[],
): Promise<Map<Text, string>> {
  const known = new Map<Text, string>();
  for (const own of groupBy(asked, (text) => `${text.sourceLocale} ${formatOf(text)}`).values()) {
    const [{ sourceLocale }] = own;
    const texts = own.map(({ source }) => source);
    const matches = await exactMatches(context, { sourceLocale, locale, texts, format: formatOf(own[0]) });
    for (const text of own) {
      const match = matches.get(text.source);
      if (match) known.set(text, match);
    }
  }
  return known;
}

/** Gives the function that finds the terms in some words. The glossary's other terms, and its notes, stay on the site. */
export async function glossaryFor(
  context: Context,
  sourceLocale: string,
  locale: string,
): Promise<(words: string) => TranslationRequest["terms"]> {
  const terms = await termsFor(context, { sourceLocale, locale });
  return (words) => termsIn(words, terms).map(({ source, target }) => ({ source, target }));
}
