import { and, count, eq, isNotNull, isNull, notInArray, or, type SQL, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { sameValue } from "../../schema/row";
import { storedSettings } from "../../schema/system-tables";
import { type SystemColumns, systemColumns } from "../../schema/table-info";
import { noRival } from "../publishing/sql-terms";
import type { Engine, Resource } from "../types";
import { localeChain } from "./locales";

/** The locales that the content was last known to fit, with the chain of each. */
interface StoredLocales {
  globalLocale: string;
  chains: [locale: string, chain: string[]][];
  /** A former global locale that is still a fallback, and whose rows the new one does not all have. */
  formerGlobal?: string;
}

const NAME = "locales";

export const localizedResources = ({ config }: Engine): Resource[] =>
  config.resources.filter(({ traits }) => traits.locale);

async function readStored({ db }: Engine): Promise<StoredLocales | undefined> {
  const [setting] = await db.select().from(storedSettings).where(eq(storedSettings.name, NAME));
  return setting?.value as StoredLocales | undefined;
}

/** The locale that other markets have relied on so far, if that is not the configured global one. */
export async function formerGlobalLocale(engine: Engine): Promise<string | undefined> {
  const stored = await readStored(engine);
  return [stored?.formerGlobal, stored?.globalLocale].find((locale) => locale && locale !== engine.config.globalLocale);
}

/** Rows of the former global locale that visitors may get, and for which the new one has nothing published alike. */
export function withoutCounterpart(
  { config, now }: Engine,
  { table, traits }: Resource,
  former: string,
): SQL | undefined {
  const row = systemColumns(table);
  const isShown = (one: SystemColumns): SQL | undefined =>
    and(sql`not ${one.withheld}`, traits.visible ? sql`${one.publishReady}` : undefined);
  const isCounterpart = (other: SystemColumns): SQL | undefined =>
    and(
      eq(other.locale, config.globalLocale),
      isShown(other),
      or(isNull(other.ownFields), isNotNull(row.ownFields)),
      traits.version ? eq(other.version, row.version) : undefined,
      traits.schedule
        ? sql`tstzrange(${other.scheduledStartAt}, ${other.scheduledEndAt}) @> tstzrange(${row.scheduledStartAt}, ${row.scheduledEndAt})`
        : undefined,
    );
  const isOver = traits.schedule ? sql`coalesce(${row.scheduledEndAt} <= ${now().toISOString()}, false)` : sql`false`;
  return and(
    isNull(row.deletedAt),
    eq(row.locale, former),
    isShown(row),
    sql`not ${isOver}`,
    noRival(table, "whole", isCounterpart),
  );
}

async function checkRemoved(engine: Engine): Promise<void> {
  for (const { table, name } of localizedResources(engine)) {
    const { locale, deletedAt } = systemColumns(table);
    const isStray = and(isNull(deletedAt), notInArray(locale, [...engine.config.locales]));
    const [stray] = await engine.db
      .select({ locale, rows: count() })
      .from(table)
      .where(isStray)
      .groupBy(locale)
      .limit(1);
    if (!stray) continue;
    const code = String(stray.locale);
    throw new AlmanacError(
      "misconfigured",
      `${code} is no longer in "locales", but ${name} has ${stray.rows} ${stray.rows === 1 ? "row" : "rows"} in it. Put it back, or run ` +
        `"almanac locale rename ${code} NEW", or "almanac locale remove ${code}" to move them to the trash.`,
    );
  }
}

/** True if some content still rests on the former global locale. Throws if a market would lose it. */
async function checkGlobal(engine: Engine, former: string): Promise<boolean> {
  const { config, db } = engine;
  const cutOff = config.locales.filter((locale) => !localeChain(config, locale).includes(former));
  for (const resource of localizedResources(engine)) {
    const rows = await db.$count(resource.table, withoutCounterpart(engine, resource, former));
    if (rows === 0) continue;
    if (cutOff.length === 0) return true;
    throw new AlmanacError(
      "misconfigured",
      `The global locale was ${former} and is now ${config.globalLocale}, but published rows of ${resource.name} have no counterpart there (${rows} of them), ` +
        `and could vanish from ${cutOff.join(", ")}. Change it back, give those locales ${former} as a fallback, or run "almanac locale adopt-global" to copy the rows.`,
    );
  }
  return false;
}

/** Refuses a configuration whose locales would make stored content vanish. It reads content only if they have changed. */
export async function checkStoredLocales(engine: Engine): Promise<void> {
  const { config, db } = engine;
  const chains = config.locales.map((locale): [string, string[]] => [locale, localeChain(config, locale)]);
  const stored = await readStored(engine);
  if (stored?.globalLocale === config.globalLocale && sameValue(stored.chains, chains)) return;

  await checkRemoved(engine);
  const former = await formerGlobalLocale(engine);
  const value: StoredLocales = {
    globalLocale: config.globalLocale,
    chains,
    formerGlobal: former && (await checkGlobal(engine, former)) ? former : undefined,
  };
  await db
    .insert(storedSettings)
    .values({ name: NAME, value })
    .onConflictDoUpdate({ target: storedSettings.name, set: { value } });
}

export async function renameStoredLocale(engine: Engine, from: string, to: string): Promise<void> {
  const stored = await readStored(engine);
  if (!stored) return;
  const renamed = (locale: string | undefined): string | undefined => (locale === from ? to : locale);
  const value = { globalLocale: renamed(stored.globalLocale), formerGlobal: renamed(stored.formerGlobal), chains: [] };
  await engine.db.update(storedSettings).set({ value }).where(eq(storedSettings.name, NAME));
}
