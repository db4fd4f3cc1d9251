import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { say } from "../../base/errors/say";
import { inParagraphs, parseRichText, toHtml } from "../../base/rich-text/rich-text";
import { messageProblem } from "../../formats/messages/check-message";
import { type Piece, readTmx, tmxError, type Unit } from "../../formats/tmx/tmx";
import { canEditLocale, canViewLocale, requireEditLocale } from "../../model/access/locale-rights";
import { count, text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { MAX_LONG_TEXT_LENGTH } from "../../model/resources/field";
import type { Context } from "../../model/types";
import {
  importedTranslations as imported,
  memoryEntries as memory,
  type TextFormat,
} from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import { requireTranslator } from "../translation/aids";
import { catchUp } from "../translation-index/catch-up";
import { withIndex } from "../translation-index/state";
import { findNamedLocale } from "../xliff/target-locale";
import { type Languages, offeredEntries, ORIGINS, sourceKeyOf } from "./entries";
import { DATATYPES } from "./export-tmx";
import { digestOf } from "./likeness";
import { escaped, simplest, type TextPair } from "./text-formats";

export const tmxReport = z.object({
  added: count.describe("Pairs of a text and its translation."),
  known: count.describe("Pairs that the memory has already."),
  skipped: count.describe("Units with no such pair in the site's languages."),
  ignoredLanguages: z.array(text).describe("Those that the site lacks, or that the caller may not edit."),
});

type Report = z.output<typeof tmxReport>;
type Pair = TextPair & Languages;

function asRichText(pieces: readonly Piece[]): string | undefined {
  if (!pieces.every((piece) => typeof piece === "string" || piece.code.startsWith("<"))) return undefined;
  const { nodes, problem } = parseRichText(
    pieces.map((piece) => (typeof piece === "string" ? escaped(piece) : piece.code)).join(""),
  );
  return problem ? undefined : toHtml(inParagraphs(nodes));
}

/** A placeholder stays, and another tool's formatting goes. */
const asText = (pieces: readonly Piece[]): string =>
  pieces
    .map((piece) =>
      typeof piece === "string" ? piece : !piece.isPlaceholder || /^(<|\{?\\)/.test(piece.code) ? "" : piece.code,
    )
    .join("");

function pairOf(sides: readonly [Piece[], Piece[]], datatype: string | undefined): TextPair {
  const made = (format: TextFormat, [source = "", target = ""]: (string | undefined)[]): TextPair =>
    simplest({ source, target, format });
  const hasCodes = sides.flat().some((piece) => typeof piece !== "string");
  const rich = hasCodes ? sides.map(asRichText) : [undefined];
  if (rich.every(Boolean)) return made("html", rich);
  const texts = sides.map(asText);
  const isMessage = (datatype === DATATYPES.icu || hasCodes) && texts.every((one) => !messageProblem(one));
  return made(isMessage ? "icu" : "text", texts);
}

function pairsIn(context: Context, bytes: Buffer, report: Report): Pair[] {
  const { config } = context;
  const [pairs, locales, ignored] = [[] as Pair[], new Map<string, string | undefined>(), new Set<string>()];
  function resolved(language: string): string | undefined {
    if (!locales.has(language)) locales.set(language, findNamedLocale(config, language));
    return locales.get(language);
  }
  function add({ variants: all, sourceLanguage, datatype, line }: Unit): void {
    const variants = all.flatMap(({ language, pieces }) => {
      const locale = resolved(language);
      if (locale && canViewLocale(context, locale)) return { language, locale, pieces };
      ignored.add(language);
      return [];
    });
    // The site translates from its global locale, whichever way the file's own work went.
    const source = [config.globalLocale, sourceLanguage ? resolved(sourceLanguage) : variants[0]?.locale]
      .map((locale) => variants.find((one) => one.locale === locale))
      .find(Boolean);
    const before = pairs.length;
    for (const { language, locale, pieces } of variants) {
      if (!source || locale === source.locale) continue;
      const pair = pairOf([source.pieces, pieces], datatype);
      const both = `${pair.source} ${pair.target}`;
      if (both.includes("\0") || !both.isWellFormed() || both.length > 2 * MAX_LONG_TEXT_LENGTH)
        throw tmxError(line, say("This text is too long, or has characters that cannot be stored."));
      if (!canEditLocale(context, locale)) ignored.add(language);
      else if (pair.source.trim() && pair.target.trim()) pairs.push({ ...pair, sourceLocale: source.locale, locale });
    }
    if (pairs.length === before) report.skipped++;
  }
  readTmx(bytes, add);
  report.ignoredLanguages = [...ignored].slice(0, 50);
  if (pairs.length === 0 && ignored.size > 0)
    throw tmxError(
      undefined,
      say("Nothing in this file can be used. These are not languages of yours on this site: {list}.", {
        list: report.ignoredLanguages.join(", "),
      }),
    );
  return pairs;
}

const DRY_RUN = new Error("The dry run has ended.");

/** Adds a file's translations to the memory, all of them or none. */
export async function importTmx(
  context: Context,
  bytes: Buffer,
  { dryRun }: { dryRun?: boolean | undefined } = {},
): Promise<Report> {
  requireTranslator(context);
  const report: Report = { added: 0, known: 0, skipped: 0, ignoredLanguages: [] };
  const pairs = pairsIn(context, bytes, report);
  await catchUp(context, { until: "soon" });
  const nameOf = (pair: Pair): string => digestOf(pair.sourceLocale, pair.locale, pair.source, pair.target);
  await context.db
    .transaction(async (db) => {
      for (const batch of batches(pairs, 1)) {
        // A copy of the site's own text would outlast a correction or a purge.
        const { sourceLocale, locale, source, target, format } = memory;
        const isAmong = anyOf(
          memory.sourceKey,
          batch.map((pair) => sourceKeyOf(pair, pair.source)),
        );
        const own = await db
          .select({ sourceLocale, locale, source, target, format })
          .from(memory)
          .where(and(isAmong, offeredEntries(context)));
        const known = new Set(own.map(nameOf));
        const rows = batch
          .filter((pair) => !known.has(nameOf(pair)))
          .map((pair) => ({ ...pair, digest: digestOf(pair.source, pair.target, pair.format) }));
        const added = await db.execute(sql`
          insert into ${imported} (source_locale, locale, source, target, format, digest)
          select * from json_to_recordset(${JSON.stringify(rows)}::text::json)
            as pair ("sourceLocale" text, locale text, source text, target text, format text, digest text)
          on conflict do nothing returning id`);
        report.added += added.length;
      }
      if (dryRun) throw DRY_RUN;
    })
    .catch((error: unknown) => {
      if (error !== DRY_RUN) throw error;
    });
  return { ...report, known: pairs.length - report.added };
}

/** Takes out all that files have brought for a locale. The site's own translations stay. */
export async function forgetImports(context: Context, input: { locale: string }): Promise<void> {
  requireTranslator(context);
  const locale = resolveLocale(context.config, input.locale);
  requireEditLocale(context, locale);
  await withIndex(context.db, async (db) => {
    await db.delete(imported).where(eq(imported.locale, locale));
    await db.delete(memory).where(and(eq(memory.origin, ORIGINS.imports), eq(memory.locale, locale)));
  });
}
