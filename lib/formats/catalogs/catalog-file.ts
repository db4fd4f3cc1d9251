import { AlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";

/** All but the last four are dialects of keys and texts, whichever of JSON, YAML, TOML, INI and properties holds them. */
export const CATALOG_FORMATS = [
  "icu",
  "i18next",
  "rails",
  "symfony",
  "qor",
  "go-i18n",
  "kataras",
  "goopt",
  "goframe",
  "lingo",
  "beego",
  "crc32",
  "arb",
  "webext",
  "properties",
  "po",
  "xliff",
  "csv",
  "xlsx",
] as const;

export type CatalogFormat = (typeof CATALOG_FORMATS)[number];

export type Dialect = Exclude<CatalogFormat, "po" | "xliff" | "csv" | "xlsx">;

export interface CatalogEntry {
  locale: string;
  key: string;
  /** ICU MessageFormat, never empty. */
  text: string;
  line?: number;
  comment?: string;
}

/** Something that was kept as literal text, left out or changed. */
export interface CatalogNote {
  key?: string;
  locale?: string;
  line?: number;
  message: Said;
}

export interface CatalogFile {
  format: CatalogFormat;
  entries: CatalogEntry[];
  notes: CatalogNote[];
  /** The stamp of an export. */
  revision?: number;
}

/** Also takes names such as `rails-yaml` and `xliff-1.2`, and those of the exports. */
export function parseCatalogFormat(name: string): CatalogFormat | undefined {
  const aliases = new Map([
    ["json", "icu"],
    ["yaml", "icu"],
    ["gi18n", "goframe"],
    ["gettext", "po"],
    ["pot", "po"],
    ["flutter", "arb"],
    ["chrome", "webext"],
    ["java", "properties"],
  ]);
  const bare = name.toLowerCase().replace(/-(json|yaml|toml|ini|\d\.\d)$/, "");
  return CATALOG_FORMATS.find((format) => format === (aliases.get(bare) ?? bare));
}

export function requireCatalogFormat(name: string): CatalogFormat {
  const format = parseCatalogFormat(name);
  if (format) return format;
  throw new AlmanacError(
    "invalid",
    say("“{name}” is not a format. Choose from {choice}.", { name, choice: CATALOG_FORMATS.join(", ") }),
  );
}

export const dialectOf = (format: CatalogFormat | undefined): Dialect | undefined =>
  format === "po" || format === "xliff" || format === "csv" || format === "xlsx" ? undefined : format;
