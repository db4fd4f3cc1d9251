import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { and, gt } from "drizzle-orm";
import { almanacFolder } from "../../base/network/package-file";
import { type Piece, TMX_END, tmxStart, tmxUnit } from "../../formats/tmx/tmx";
import { requireViewLocale, viewableLocales } from "../../model/access/locale-rights";
import { resolveLocale } from "../../model/localization/locales";
import type { Context } from "../../model/types";
import { memoryEntries as memory, type TextFormat } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import { requireTranslator } from "../translation/aids";
import { catchUp } from "../translation-index/catch-up";
import { indexMessages } from "../translation-index/index-messages";
import { offeredEntries } from "./entries";
import { digestOf } from "./likeness";
import { unescaped } from "./text-formats";

const BATCH = 2000;

export const DATATYPES: Record<TextFormat, string> = { text: "plaintext", html: "html", icu: "x-icu" };

const piecesOf = (text: string, format: TextFormat): Piece[] =>
  format === "html"
    ? (text.match(/<[^>]*>|[^<]+/g) ?? []).map((part) => (part.startsWith("<") ? { code: part } : unescaped(part)))
    : [text];

async function* documentOf(context: Context, locales: readonly string[], version: string): AsyncGenerator<string> {
  yield tmxStart(context.config.globalLocale, version);
  const written = new Set<string>();
  const { id, sourceLocale, locale, source, target, format } = memory;
  for (let after: number | undefined = 0; after !== undefined;) {
    const entries: Pick<
      typeof memory.$inferSelect,
      "id" | "sourceLocale" | "locale" | "source" | "target" | "format"
    >[] = await context.db
      .select({ id, sourceLocale, locale, source, target, format })
      .from(memory)
      .where(and(gt(id, after), anyOf(locale, locales), offeredEntries(context)))
      .orderBy(id)
      .limit(BATCH);
    const units = entries.map((entry) =>
      tmxUnit(DATATYPES[entry.format], [
        { language: entry.sourceLocale, pieces: piecesOf(entry.source, entry.format) },
        { language: entry.locale, pieces: piecesOf(entry.target, entry.format) },
      ]),
    );
    yield units.filter((unit) => written.size < written.add(digestOf(unit)).size).join("");
    after = entries.at(-1)?.id;
  }
  yield TMX_END;
}

/** All that the actor may see of the memory, or of one locale's, a piece at a time. No private text is in it. */
export async function exportTmx(
  context: Context,
  options: { locale?: string | undefined },
): Promise<AsyncGenerator<string>> {
  requireTranslator(context);
  const locales = options.locale ? [resolveLocale(context.config, options.locale)] : viewableLocales(context);
  for (const locale of locales) requireViewLocale(context, locale);
  await catchUp(context, { until: "done" });
  for (const locale of locales) await indexMessages(context, locale);
  const manifest = await readFile(
    join(/* turbopackIgnore: true */ almanacFolder(context.root), "package.json"),
    "utf8",
  );
  return documentOf(context, locales, (JSON.parse(manifest) as { version: string }).version);
}
