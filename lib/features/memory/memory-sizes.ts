import { count, ne, and } from "drizzle-orm";
import { viewableLocales } from "../../model/access/locale-rights";
import type { Context } from "../../model/types";
import { importedTranslations as imported, memoryEntries as memory } from "../../schema/translation-tables";
import { requireTranslator } from "../translation/aids";
import { catchUp } from "../translation-index/catch-up";
import { indexMessages } from "../translation-index/index-messages";
import { offeredEntries, ORIGINS } from "./entries";

export interface MemorySizes {
  locales: { locale: string; own: number; imported: number }[];
  /** The index has records still to take in. */
  isPartial: boolean;
}

/** How many pairs each locale has that the actor may see. */
export async function memorySizes(context: Context): Promise<MemorySizes> {
  requireTranslator(context);
  const { db, config } = context;
  const isPartial = !(await catchUp(context, { until: "soon" }));
  const locales = viewableLocales(context).filter((locale) => locale !== config.globalLocale);
  for (const locale of locales) await indexMessages(context, locale);
  const isOwn = and(offeredEntries(context), ne(memory.origin, ORIGINS.imports));
  const groups = await Promise.all([
    db.select({ locale: memory.locale, size: count() }).from(memory).where(isOwn).groupBy(memory.locale),
    db.select({ locale: imported.locale, size: count() }).from(imported).groupBy(imported.locale),
  ]);
  const sizeOf = (at: 0 | 1, locale: string): number => groups[at].find((one) => one.locale === locale)?.size ?? 0;
  return {
    isPartial,
    locales: locales.map((locale) => ({ locale, own: sizeOf(0, locale), imported: sizeOf(1, locale) })),
  };
}
