import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parse as parseYaml } from "yaml";
import { AlmanacError } from "../../errors/almanac-error";
import { parseLocale } from "../../localization/parse-locale";
import { type Catalogs, type MessageBackend, setIn } from "./backend";

/** All that is needed of a file system, so that a bundle or a test can stand in for the disk. */
export interface MessageFileSystem {
  /** The paths of a folder's files, from that folder. */
  list(folder: string, recursive: boolean): string[];
  read(path: string): string;
}

export interface FileOptions {
  /** The default is true. */
  recursive?: boolean;
  fileSystem?: MessageFileSystem;
  /** Reads the files anew on each load, in place of once. */
  watch?: boolean;
}

const DISK: MessageFileSystem = {
  list: (folder, recursive) => (existsSync(folder) ? readdirSync(folder, { recursive, encoding: "utf8" }) : []),
  read: (path) => readFileSync(path, "utf8"),
};

// The failsafe schema keeps every scalar as text, so that `no` stays Norwegian.
const readYaml = (text: string): unknown => parseYaml(text, { schema: "failsafe" }) ?? {};
const PARSERS = new Map<string, (text: string) => unknown>([
  [".json", JSON.parse],
  [".yaml", readYaml],
  [".yml", readYaml],
]);

function* flatten(tree: unknown, key?: string): Generator<[string, string]> {
  if (typeof tree === "object" && tree !== null) {
    for (const [name, child] of Object.entries(tree))
      yield* flatten(child, key === undefined ? name : `${key}.${name}`);
  } else if (key !== undefined) yield [key, String(tree ?? "")];
  else throw new Error("it must hold keys and their texts");
}

/** A file has its locales as its only top-level keys, or else is named after its one locale. */
function treesByLocale(path: string, tree: unknown): [string, unknown][] {
  const named = parseLocale(basename(path, extname(path)));
  const roots = Object.entries(tree ?? {}).map(([root, messages]): [string | undefined, unknown] => [
    typeof messages === "object" ? parseLocale(root) : undefined,
    messages,
  ]);
  const hasRoots = named ? roots.length === 1 && roots[0]?.[0] === named : roots.every(([locale]) => locale);
  if (hasRoots) return roots as [string, unknown][];
  if (named) return [[named, tree]];
  throw new Error("name it after its locale, as in de-DE.json, or make the locale its top-level key");
}

function readFolders(folders: readonly string[], { recursive = true, fileSystem = DISK }: FileOptions): Catalogs {
  const catalogs = new Map<string, Map<string, string>>();
  for (const path of folders.flatMap((folder) =>
    fileSystem
      .list(folder, recursive)
      .sort()
      .map((name) => join(/* turbopackIgnore: true */ folder, name)),
  )) {
    const parse = PARSERS.get(extname(path));
    if (!parse) continue;
    try {
      for (const [locale, tree] of treesByLocale(path, parse(fileSystem.read(path).replace(/^\uFEFF/, "")))) {
        for (const [key, text] of flatten(tree)) setIn(catalogs, locale, key, text);
      }
    } catch (error) {
      throw new AlmanacError(
        "misconfigured",
        `The messages in ${path} cannot be read: ${(error as Error).message.split("\n")[0]}`,
      );
    }
  }
  return catalogs;
}

/** JSON and YAML files of ICU messages, flat or nested. Of two files that have one key, the later by path wins. */
export function fileBackend(folders: readonly string[], options: FileOptions = {}): MessageBackend {
  let catalogs: Catalogs | undefined;
  return { name: "files", load: () => (catalogs = (!options.watch && catalogs) || readFolders(folders, options)) };
}
