import { z } from "zod";
import { isAdminKey } from "../../formats/messages/scopes";
import { type Asker, can, requireRight } from "../../model/access/context";
import { requireViewLocale } from "../../model/access/locale-rights";
import { requireResource } from "../../model/config/find-resource";
import { flag, text } from "../../model/contracts/schemas";
import { MAX_LONG_TEXT_LENGTH } from "../../model/resources/field";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { TEXT_FORMATS } from "../../schema/translation-tables";
import { type Term, termsFor, termsIn } from "../glossary/terms";
import { type Destination, ORIGINS } from "../memory/entries";
import { findMatches, type Match } from "../memory/find-matches";
import { wordsOf } from "../memory/text-formats";
import { resolveMessageLocale } from "../messages/message-rights";
import { catchUp } from "../translation-index/catch-up";
import { indexMessages } from "../translation-index/index-messages";

/** Whether the actor translates anything at all. */
export const canTranslate = (asker: Asker): boolean => can(asker, "edit") || can(asker, "edit-messages");

export const requireTranslator = (asker: Asker): void =>
  requireRight(asker, can(asker, "edit-messages") ? "edit-messages" : "edit");

const askSchema = z.object({
  ...{ sourceLocale: text, locale: text, source: textSchema(MAX_LONG_TEXT_LENGTH), format: z.enum(TEXT_FORMATS) },
  place: z.union([z.object({ resource: text, field: textSchema(1000) }), z.object({ key: text })]),
  withMatches: flag,
});

export const aidsSchema = z.object({ asks: z.array(askSchema).max(50) });

export type AidsAsk = z.output<typeof askSchema>;

export interface Aids {
  terms: Term[];
  matches: (Omit<Match, "origin"> & { from: { resource: string } | "messages" | "imports" })[];
  /** The memory has records still to take in. */
  isPartial: boolean;
}

function destinationOf({ config }: Context, { place }: AidsAsk): Destination | undefined {
  if ("key" in place) return isAdminKey(place.key) ? "admin-words" : undefined;
  return { tableName: requireResource(config, place.resource).tableName, field: place.field };
}

/** What stands beside some texts: the glossary's terms in their sources, and the memory's matches. */
export async function translationAids(context: Context, { asks }: { asks: readonly AidsAsk[] }): Promise<Aids[]> {
  requireTranslator(context);
  const { config } = context;
  const isPartial = asks.some(({ withMatches }) => withMatches) && !(await catchUp(context, { until: "soon" }));
  const [glossaries, indexed] = [new Map<string, Term[]>(), new Set<string>()];
  const answers: Aids[] = [];
  for (const ask of asks) {
    const [sourceLocale = "", locale = ""] = [ask.sourceLocale, ask.locale].map((one) =>
      resolveMessageLocale(config, one),
    );
    requireViewLocale(context, locale);
    const [destination, pair] = [destinationOf(context, ask), `${sourceLocale} ${locale}`];
    if (destination !== "admin-words") requireViewLocale(context, sourceLocale);
    const glossary = glossaries.get(pair) ?? (await termsFor(context, { sourceLocale, locale }));
    glossaries.set(pair, glossary);
    if (ask.withMatches && !indexed.has(locale)) {
      await indexMessages(context, locale, { withAdminWords: destination === "admin-words" });
      indexed.add(locale);
    }
    const request = { sourceLocale, locale, text: ask.source, format: ask.format, destination };
    const matches = (ask.withMatches ? await findMatches(context, request) : []).map(({ origin, ...match }) => {
      const resource = config.resources.find(({ tableName }) => tableName === origin)?.name;
      return { ...match, from: resource ? { resource } : origin === ORIGINS.imports ? "imports" : "messages" } as const;
    });
    answers.push({ terms: termsIn(wordsOf(ask.source, ask.format), glossary), matches, isPartial });
  }
  return answers;
}
