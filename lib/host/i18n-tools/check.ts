import type { Said } from "../../base/errors/say";
import { localesOfKey } from "../../features/messages/message-rights";
import type { Usage } from "../../formats/extraction/find-usages";
import { placeholdersOf, spell, unusedPlaceholders } from "../../formats/messages/check-message";
import { includedKeys } from "../../formats/messages/format/includes";
import type { MessageStore } from "../../formats/messages/store";
import type { CatalogFolder, FolderEntry } from "./catalog-folder";

export interface Finding {
  file: string;
  line?: number;
  /** An error shows on a page. A warning is work that is left. */
  level: "error" | "warning";
  kind: "missing" | "unused" | "invalid" | "placeholders";
  key?: string;
  message: Said;
}

function checkUsage(folder: CatalogFolder, store: MessageStore, usage: Usage): Finding[] {
  const { file, line, key, defaultText, argumentNames } = usage;
  const locale = folder.sourceLocaleOf(key);
  if (usage.isPrefix || usage.isOptional) return [];
  const source = store.resolve(locale, key)?.text ?? defaultText;
  const findings: Finding[] = [];
  if (!folder.sourceOf(key)) {
    const message = `${locale} has no text for it.${defaultText ? ' Run "almanac i18n extract".' : ""}`;
    findings.push({ file, line, key, level: defaultText ? "warning" : "error", kind: "missing", message });
    const { problem } = defaultText ? store.inspect(locale, key, defaultText) : {};
    if (problem) findings.push({ file, line, key, level: "error", kind: "invalid", message: problem });
  }
  const lacking = argumentNames ? placeholdersOf(source ?? "").filter(({ name }) => !argumentNames.includes(name)) : [];
  const message = `The call does not pass ${[...new Set(lacking.map(spell))].join(", ")}.`;
  if (lacking.length > 0) findings.push({ file, line, key, level: "error", kind: "placeholders", message });
  return findings;
}

function checkEntry(
  folder: CatalogFolder,
  store: MessageStore,
  { file, line, locale, key, text }: FolderEntry,
): Finding[] {
  const place = { file, line, key };
  const source = folder.sourceOf(key);
  if (!localesOfKey(folder.config, key).includes(locale)) return [];
  if (!source)
    return [{ ...place, level: "warning", kind: "unused", message: `${folder.sourceLocaleOf(key)} has no such key.` }];
  const { text: whole, problem } = store.inspect(locale, key, text);
  if (problem)
    return [
      {
        ...place,
        level: "error",
        kind: placeholdersOf(whole).length > 0 && source.text !== text ? "placeholders" : "invalid",
        message: problem,
      },
    ];
  const unused = unusedPlaceholders(whole, store.resolve(source.locale, key)?.text ?? "");
  return unused.length > 0
    ? [{ ...place, level: "warning", kind: "placeholders", message: `It leaves out ${unused.join(", ")}.` }]
    : [];
}

/** A locale that has fallbacks is expected to hold only what differs from them. */
function checkSource(folder: CatalogFolder, { file, line, key }: FolderEntry, isUsed: boolean): Finding[] {
  const { config } = folder;
  const lacking = localesOfKey(config, key).filter(
    (locale) => !folder.get(locale, key) && !config.fallbacks[locale]?.length,
  );
  const place = { file, line, key, level: "warning" } as const;
  if (!isUsed) return [{ ...place, kind: "unused", message: "No code asks for it." }];
  return lacking.length > 0
    ? [{ ...place, kind: "missing", message: `It is not translated into ${lacking.join(", ")}.` }]
    : [];
}

/** A language that the site adds to the admin gets one finding, however many of the admin's words it lacks. */
function checkAdminLanguage(folder: CatalogFolder, locale: string): Finding[] {
  const lacking = folder.shippedKeys().filter((key) => !folder.get(locale, key));
  if (lacking.length === 0 || folder.config.fallbacks[locale]?.length) return [];
  const message = `${locale} lacks ${lacking.length} of the admin's words. "almanac i18n sync" lists them.`;
  return [{ file: folder.path, level: "warning", kind: "missing", message }];
}

export function usedTest(folder: CatalogFolder, usages: readonly Usage[]): (key: string) => boolean {
  const keys = new Set([
    ...folder.shippedKeys(),
    ...usages.map(({ key }) => key),
    ...folder.entries().flatMap(({ text }) => includedKeys(text)),
  ]);
  const prefixes = usages.filter(({ isPrefix }) => isPrefix).map(({ key }) => key);
  return (key) => keys.has(key) || prefixes.some((prefix) => key.startsWith(prefix));
}

export async function checkCatalogs(folder: CatalogFolder, usages: readonly Usage[]): Promise<Finding[]> {
  const store = await folder.toStore();
  const isUsed = usedTest(folder, usages);
  return [
    ...folder.notes.map(({ file, line, key, message }): Finding => ({
      file,
      line,
      key,
      message,
      level: "warning",
      kind: "invalid",
    })),
    ...usages.flatMap((usage) => checkUsage(folder, store, usage)),
    ...folder.entries().flatMap((entry) => checkEntry(folder, store, entry)),
    ...folder.sources().flatMap((source) => checkSource(folder, source, isUsed(source.key))),
    ...folder.config.adminLocales.flatMap((locale) => checkAdminLanguage(folder, locale)),
  ];
}
