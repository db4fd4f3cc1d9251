import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { z } from "zod";
import { AlmanacError } from "../errors/almanac-error";

/** Key to ICU text. A map, since any string can be a key. */
export type Catalog = ReadonlyMap<string, string>;

const entriesSchema = z.array(z.tuple([z.string(), z.string()]));

function readEntries(file: string): [string, string][] {
  try {
    return entriesSchema.parse(Object.entries(JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as object));
  } catch (error) {
    const reason = error instanceof SyntaxError ? error.message : "it must be one JSON object of keys and texts";
    throw new AlmanacError("misconfigured", `The messages in ${file} cannot be read: ${reason}.`);
  }
}

function readCatalog(folder: string, locale: string): Catalog {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const files = names.filter((name) => basename(name) === `${locale}.json`).sort();
  return new Map(files.flatMap((name) => readEntries(join(/* turbopackIgnore: true */ folder, name))));
}

const catalogs = new Map<string, Catalog>();

/** The messages in every `<locale>.json` under the project's `locales/`. Read once, except under hot reload. */
export function fileCatalog(root: string, locale: string): Catalog {
  const folder = join(/* turbopackIgnore: true */ root, "locales");
  const key = `${locale} ${folder}`;
  const catalog = (process.env.NODE_ENV !== "development" && catalogs.get(key)) || readCatalog(folder, locale);
  catalogs.set(key, catalog);
  return catalog;
}
