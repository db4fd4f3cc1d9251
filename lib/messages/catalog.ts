import { inArray } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { localeChain } from "../localization/locales";
import { messages } from "../schema/system-tables";
import { type Catalog, fileCatalog } from "./files";

/** Every message as a locale gets it: along its chain, and in each locale the database before the files. */
export async function resolvedCatalog({ config, db, root }: Engine, locale: string): Promise<Catalog> {
  const chain = localeChain(config, locale);
  const edited = await db
    .select({ locale: messages.locale, key: messages.key, value: messages.value })
    .from(messages)
    .where(inArray(messages.locale, chain));

  const catalog = new Map<string, string>();
  for (const step of chain.toReversed()) {
    for (const [key, value] of fileCatalog(root, step)) if (value) catalog.set(key, value);
    for (const message of edited) if (message.locale === step && message.value) catalog.set(message.key, message.value);
  }
  return catalog;
}

/** The messages that the site's code uses: those that the global locale's files define. */
export function sourceCatalog({ config, root }: Engine): Catalog {
  return fileCatalog(root, config.globalLocale);
}
