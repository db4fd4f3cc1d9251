import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";
import { inSiteFolder } from "../../base/network/site-folder";
import { messageLocales } from "../../features/messages/message-rights";
import { shippedWords } from "../../features/messages/shipped-words";
import type { CatalogEntry, CatalogFile, CatalogNote } from "../../formats/catalogs/catalog-file";
import { withIcuEscape } from "../../formats/catalogs/export-marks";
import { localeOfPath, matchLocale } from "../../formats/catalogs/find-locale";
import { readCatalog } from "../../formats/catalogs/read-catalog";
import { readFolderFile } from "../../formats/catalogs/read-folder-file";
import { setIn } from "../../formats/messages/backends/backend";
import { catalogNames, landedIn } from "../../formats/messages/backends/files";
import { ADMIN_SOURCE_LOCALE, isAdminKey, scopeOf } from "../../formats/messages/scopes";
import { MessageStore } from "../../formats/messages/store";
import type { Config } from "../../model/types";
import { JsonCatalog } from "./json-catalog";

export interface FolderEntry extends CatalogEntry {
  /** From the project's root. */
  file: string;
}

interface WritableFile {
  locale: string;
  json: JsonCatalog;
  scopes: Map<string, number>;
}

function scopesOf(json: JsonCatalog): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [key] of json.entries()) counts.set(scopeOf(key), (counts.get(scopeOf(key)) ?? 0) + 1);
  return counts;
}

const PACKAGE = "almanac-cms";

/** There, the admin's words are files to keep up like any other. */
async function isAlmanacItself(root: string): Promise<boolean> {
  const manifest = await readFile(join(root, "package.json"), "utf8").catch(() => "{}");
  return (JSON.parse(manifest) as { name?: string }).name === PACKAGE;
}

/**
 * A project's `locales/`, read as a server reads it: over the words that ship in the package. Edits go into its ICU JSON
 * files. A file in any other format is never rewritten: a text for it goes into the locale's own `<locale>.json`, which
 * wins over it.
 */
export class CatalogFolder {
  /** The project's texts that win, by locale and key. */
  readonly texts = new Map<string, Map<string, FolderEntry>>();
  readonly notes: (CatalogNote & { file: string })[] = [];
  private readonly paths = new Set<string>();
  private readonly writable = new Map<string, WritableFile>();
  private readonly edited = new Set<string>();

  /** From the project's root. */
  readonly path: string;

  private constructor(
    readonly root: string,
    readonly config: Config,
    private readonly shipped: Map<string, Map<string, string>>,
  ) {
    this.path = inSiteFolder(config, "locales");
  }

  static async open({ root, config }: { root: string; config: Config }): Promise<CatalogFolder> {
    const folder = new CatalogFolder(root, config, (await isAlmanacItself(root)) ? new Map() : await shippedWords());
    const locales = messageLocales(config);
    const found: FolderEntry[] = [];
    for (const name of catalogNames(join(root, folder.path))) {
      const file = `${folder.path}/${name.replaceAll("\\", "/")}`;
      const bytes = await readFile(join(root, file));
      const { format, entries, notes } = await readFolderFile({ path: file, bytes });
      folder.paths.add(file);
      for (const note of notes) folder.notes.push({ ...note, file });
      for (const entry of entries) found.push({ ...entry, file });
      const json = format === "icu" && file.endsWith(".json") ? JsonCatalog.parse(bytes.toString()) : undefined;
      const locale = localeOfPath(file);
      if (json && locale && entries.every(({ key }) => json.has(key)))
        folder.writable.set(file, { locale: matchLocale(locale, locales) ?? locale, json, scopes: scopesOf(json) });
    }
    for (const entry of landedIn(locales, found)) setIn(folder.texts, entry.locale, entry.key, entry);
    return folder;
  }

  sourceLocaleOf(key: string): string {
    return isAdminKey(key) ? ADMIN_SOURCE_LOCALE : this.config.globalLocale;
  }

  own(locale: string, key: string): FolderEntry | undefined {
    return this.texts.get(locale)?.get(key);
  }

  get(locale: string, key: string): FolderEntry | undefined {
    const text = this.shipped.get(locale)?.get(key);
    return this.own(locale, key) ?? (text === undefined ? undefined : { locale, key, text, file: PACKAGE });
  }

  shippedKeys(): string[] {
    return [...(this.shipped.get(ADMIN_SOURCE_LOCALE)?.keys() ?? [])];
  }

  sourceOf(key: string): FolderEntry | undefined {
    return this.get(this.sourceLocaleOf(key), key);
  }

  entries(): FolderEntry[] {
    return [...this.texts.values()].flatMap((catalog) => [...catalog.values()]);
  }

  sources(): FolderEntry[] {
    return this.entries().filter(({ locale, key }) => locale === this.sourceLocaleOf(key));
  }

  /** Also those that are empty, and so have no entry. */
  writableKeys(): { locale: string; key: string; file: string }[] {
    return [...this.writable].flatMap(([file, { locale, json }]) =>
      json.entries().map(([key]) => ({ locale, key, file })),
    );
  }

  toStore(): Promise<MessageStore> {
    const catalogs = structuredClone(this.shipped);
    for (const { locale, key, text } of this.entries()) setIn(catalogs, locale, key, text);
    return new MessageStore({ ...this.config, backends: [{ name: "files", load: () => catalogs }] }).load();
  }

  /** The locale's own `<locale>.json`, made if it is not there. */
  mainFile(locale: string): string {
    const file = `${this.path}/${locale}.json`;
    const json = this.paths.has(file) ? undefined : JsonCatalog.parse("{}");
    if (json) {
      this.writable.set(file, { locale, json, scopes: new Map() });
      this.paths.add(file);
      this.edited.add(file);
    }
    return file;
  }

  /** The file that has the key, else the one that has most of its scope. */
  private fileFor(locale: string, key: string): string {
    const holder = this.own(locale, key)?.file;
    if (holder) return this.writable.has(holder) ? holder : this.mainFile(locale);
    const weight = ({ json, scopes }: WritableFile): number =>
      json.has(key) ? Infinity : (scopes.get(scopeOf(key)) ?? 0);
    const [best] = [...this.writable]
      .filter(([, file]) => file.locale === locale && weight(file) > 0)
      .sort(([, a], [, b]) => weight(b) - weight(a));
    return best?.[0] ?? this.mainFile(locale);
  }

  /** An empty text marks the key as untranslated. Gives the file that it went into. */
  set(locale: string, key: string, text: string): string {
    const file = this.fileFor(locale, key);
    const json = this.writable.get(file)?.json;
    if (!json)
      throw new AlmanacError(
        "invalid",
        `${file} is not plain ICU JSON, so ${JSON.stringify(key)} cannot be written into it. Move it into a subfolder, or convert it with "almanac i18n convert".`,
      );
    json.set(key, text);
    this.edited.add(file);
    if (text) setIn(this.texts, locale, key, { locale, key, text, file });
    else this.texts.get(locale)?.delete(key);
    return file;
  }

  delete(file: string, key: string): void {
    this.writable.get(file)?.json.delete(key);
    this.edited.add(file);
  }

  /** The edited files' new contents. Each is read back first, since a text could make it look like another format. */
  async edits(): Promise<Map<string, string>> {
    const contents = new Map<string, string>();
    for (const [file, { json }] of [...this.writable].filter(([path]) => this.edited.has(path))) {
      const readBack = (text: string): Promise<CatalogFile> => readCatalog({ path: file, bytes: Buffer.from(text) });
      const content = (await readBack(String(json))).format === "icu" ? String(json) : withIcuEscape(String(json));
      const { entries } = await readBack(content);
      const read = new Map(entries.map(({ key, text }) => [key, text]));
      const [lost] = json.entries().find(([key, text]) => text.trim() && read.get(key) !== text) ?? [];
      if (lost !== undefined)
        throw new AlmanacError(
          "invalid",
          `Nothing was written: in ${file}, ${JSON.stringify(lost)} would not be read back as it is.`,
        );
      contents.set(file, content);
    }
    return contents;
  }
}
