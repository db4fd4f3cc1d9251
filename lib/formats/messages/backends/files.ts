import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AlmanacError, isAlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { parseLocale } from "../../../base/locale/parse-locale";
import type { CatalogEntry, CatalogNote } from "../../catalogs/catalog-file";
import { matchLocale } from "../../catalogs/find-locale";
import { mayBeCatalog, readFolderFile } from "../../catalogs/read-folder-file";
import { type Catalogs, type MessageBackend, setIn } from "./backend";

/** All that is needed of a file system, so that a bundle or a test can stand in for the disk. */
export interface MessageFileSystem {
  /** The paths of a folder's files, from that folder. */
  list(folder: string, recursive: boolean): string[];
  read(path: string): string | Uint8Array;
}

export interface FileOptions {
  /** The default is true. */
  recursive?: boolean;
  fileSystem?: MessageFileSystem;
  /** Reads the files anew on each load, in place of once. */
  watch?: boolean;
  /** The site's locales. A file's `de` then lands in the one that fits, or in the first of its language. */
  locales?: readonly string[];
  /** Hears what was kept as literal text, left out or changed, once for each version of a file. */
  onNote?: (note: Omit<CatalogNote, "message"> & { message: string; path: string }) => void;
}

const DISK: MessageFileSystem = {
  list: (folder, recursive) => (existsSync(folder) ? readdirSync(folder, { recursive, encoding: "utf8" }) : []),
  read: (path) => readFileSync(path),
};

/** A locale's own file, such as `de-DE.json`, which is where commands write. */
const isMain = (name: string): number => Number(name === `${parseLocale(name)}.json`);

/** A folder's catalogs, of which the later wins: by path, and the locales' own files last. */
export function catalogNames(folder: string, { recursive = true, fileSystem = DISK }: FileOptions = {}): string[] {
  return fileSystem
    .list(folder, recursive)
    .filter(mayBeCatalog)
    .sort()
    .sort((a, b) => isMain(a) - isMain(b));
}

/** Puts entries under the site's locales. The later wins, so one for the very locale follows one that only lands in it. */
export function landedIn<Entry extends CatalogEntry>(locales: readonly string[], entries: readonly Entry[]): Entry[] {
  const named = new Set(entries.map(({ locale }) => locale));
  const landing = new Map([...named].map((locale) => [locale, matchLocale(locale, locales) ?? locale]));
  const isExact = ({ locale }: Entry): number => Number(landing.get(locale) === locale);
  return entries
    .toSorted((a, b) => isExact(a) - isExact(b))
    .map((entry) => ({ ...entry, locale: landing.get(entry.locale) ?? entry.locale }));
}

/** Catalogs in any format that `readCatalog` reads. */
export function fileBackend(folders: readonly string[], options: FileOptions = {}): MessageBackend {
  const { fileSystem = DISK, watch, locales = [], onNote } = options;
  const known = new Map<string, { bytes: Buffer; entries: CatalogEntry[] }>();
  let catalogs: Catalogs | undefined;

  async function readEntries(path: string): Promise<CatalogEntry[]> {
    const bytes = Buffer.from(fileSystem.read(path));
    const before = known.get(path);
    if (before?.bytes.equals(bytes)) return before.entries;
    const { entries, notes } = await readFolderFile({ path, bytes }).catch((error: unknown) => {
      if (!isAlmanacError(error)) throw error;
      throw new AlmanacError(
        "misconfigured",
        say("The messages cannot be read. {problem}", { problem: error.said.message }),
      );
    });
    if (watch) known.set(path, { bytes, entries });
    for (const note of notes) onNote?.({ ...note, message: String(note.message), path });
    return entries;
  }

  async function readFolders(): Promise<Catalogs> {
    const files: CatalogEntry[][] = [];
    for (const folder of folders)
      for (const name of catalogNames(folder, options))
        files.push(await readEntries(join(/* turbopackIgnore: true */ folder, name)));
    const read = new Map<string, Map<string, string>>();
    for (const { locale, key, text } of landedIn(locales, files.flat())) setIn(read, locale, key, text);
    return read;
  }

  return { name: "files", load: async () => (catalogs = (!watch && catalogs) || (await readFolders())) };
}
