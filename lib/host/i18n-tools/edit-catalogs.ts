import { AlmanacError } from "../../base/errors/almanac-error";
import type { Said } from "../../base/errors/say";
import { localesOfKey } from "../../features/messages/message-rights";
import type { Usage } from "../../formats/extraction/find-usages";
import { isAdminKey } from "../../formats/messages/scopes";
import type { CatalogFolder } from "./catalog-folder";
import { usedTest } from "./check";

/** Is told of each thing that is done, or that cannot be. */
export type Log = (place: { file: string; line?: number; key?: string }, message: Said) => void;

/** Adds the keys that the sources lack. A text that is there is never replaced. */
export async function addUsages(folder: CatalogFolder, usages: readonly Usage[], log: Log): Promise<void> {
  const store = await folder.toStore();
  const listed = new Set(
    folder
      .writableKeys()
      .filter(({ locale, key }) => locale === folder.sourceLocaleOf(key))
      .map(({ key }) => key),
  );
  const withTextFirst = usages.toSorted((a, b) => Number(!a.defaultText) - Number(!b.defaultText));
  for (const usage of withTextFirst.filter(({ isPrefix, isOptional }) => !isPrefix && !isOptional)) {
    const { key, defaultText = "" } = usage;
    const locale = folder.sourceLocaleOf(key);
    const source = folder.sourceOf(key);
    const { problem } = source ? {} : store.inspect(locale, key, defaultText);
    if (problem) log(usage, `Not added. ${problem}`);
    else if (source && defaultText && source.text !== defaultText && !isAdminKey(key))
      log(usage, `Its default text differs from the one in ${source.file}, which is kept.`);
    else if (!source && (defaultText || !listed.has(key)))
      log(usage, `Added to ${folder.set(locale, key, defaultText)}${defaultText ? "" : ", without a text"}.`);
    listed.add(key);
  }
}

export function removeUnused(folder: CatalogFolder, usages: readonly Usage[], log: Log): void {
  const isUsed = usedTest(folder, usages);
  for (const place of folder.writableKeys().filter(({ key }) => !isUsed(key))) {
    folder.delete(place.file, place.key);
    log(place, "Removed.");
  }
}

export async function addMessage(
  folder: CatalogFolder,
  message: { locale: string; key: string; text: string },
  overwrite: boolean,
): Promise<string> {
  const { locale, key, text } = message;
  const existing = folder.own(locale, key);
  if (!key) throw new AlmanacError("invalid", "A key cannot be empty.");
  if (existing && existing.text !== text && !overwrite)
    throw new AlmanacError(
      "conflict",
      `${existing.file} has ${JSON.stringify(key)} already, as ${JSON.stringify(existing.text)}. Replace it with --overwrite.`,
    );
  const file = folder.set(locale, key, text);
  (await folder.toStore()).check(locale, key, text);
  return file;
}

/** Gives every locale the sources' keys, empty where it has no text. One that has fallbacks holds only what differs. */
export function syncLocales(folder: CatalogFolder, removeExtra: boolean, log: Log): void {
  const { config } = folder;
  const listed = folder.writableKeys();
  const isListed = new Set(listed.map(({ locale, key }) => `${locale} ${key}`));
  for (const key of new Set([...folder.sources().map((source) => source.key), ...folder.shippedKeys()])) {
    for (const locale of localesOfKey(config, key)) {
      if (!folder.get(locale, key) && !isListed.has(`${locale} ${key}`) && !config.fallbacks[locale]?.length)
        log({ file: folder.set(locale, key, ""), key }, "Added, untranslated.");
    }
  }
  const isExtra = ({ locale, key }: { locale: string; key: string }): boolean =>
    locale !== folder.sourceLocaleOf(key) && !folder.sourceOf(key);
  for (const place of listed.filter(isExtra)) {
    if (removeExtra) folder.delete(place.file, place.key);
    log(place, removeExtra ? "Removed." : "It has no source. --remove-extra removes it.");
  }
  for (const entry of folder
    .entries()
    .filter((other) => isExtra(other) && !isListed.has(`${other.locale} ${other.key}`)))
    log(entry, "It has no source, and this file is not rewritten.");
}
