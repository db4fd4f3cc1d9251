import { extname } from "node:path";
import type { CatalogFormat } from "./catalog-file";

export type TreeContainer = "json" | "yaml" | "toml" | "ini" | "properties";

/** A file's syntax, as against what its keys and texts mean. */
export type Container = TreeContainer | "po" | "xliff" | "csv" | "xlsx";

const BY_EXTENSION = new Map<string, Container>([
  [".json", "json"],
  [".arb", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".toml", "toml"],
  [".ini", "ini"],
  [".properties", "properties"],
  [".po", "po"],
  [".pot", "po"],
  [".xlf", "xliff"],
  [".xlf2", "xliff"],
  [".xliff", "xliff"],
  [".csv", "csv"],
  [".tsv", "csv"],
  [".xlsx", "xlsx"],
]);

/** Tried in order on the start of a file, past its comments. */
const BY_CONTENT: [RegExp, Container][] = [
  [/^</, "xliff"],
  [/^(msgid|msgctxt)\s+"/, "po"],
  [/^(\{|\[\s*\{)/, "json"],
  [/^(\[.*\]\s*)*("[^"\n]*"|[\w.-]+) *= *(["']|\d+\s*$)/m, "toml"],
  [/^(\[.*\]\s*)*[\w.-]+ *=/, "ini"],
  [/^(---|- |[^,;\t\n]+:(\s|$))/, "yaml"],
];

/** What properties have and INI has not: `!` comments, escapes, and MessageFormat. */
const PROPERTIES_SIGN = /^ *!|\\(u[\da-fA-F]{4}|[n:=#! ])|\{\d+[,}]|\p{L}''\p{L}/mu;
const INI_SIGN = /^ *(\[.*\]\s*$|;)|^[^=\n]*= *(`|""")/m;

export const CATALOG_EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys()];

export const hasCatalogExtension = (path: string): boolean => BY_EXTENSION.has(extname(path).toLowerCase());

export const isZip = (bytes: Buffer): boolean => bytes.toString("hex", 0, 4) === "504b0304";

/** `text` is the whole file. A spreadsheet is told by its bytes, and does not get here. */
export function containerOf(path: string, text: string, from?: CatalogFormat): Container {
  if (from === "po" || from === "xliff" || from === "csv" || from === "xlsx") return from;
  if (from === "properties") return from;
  const named = BY_EXTENSION.get(extname(path).toLowerCase());
  if (named) return named;
  const start = text
    .slice(0, 16_384)
    .replace(/^[#;!].*/gm, "")
    .trimStart()
    .slice(0, 500);
  const found = BY_CONTENT.find(([pattern]) => pattern.exec(start)?.index === 0)?.[1] ?? "csv";
  // YAML has escapes only inside double quotes.
  if (found === "yaml" && /^[\w.-]+ ?: [^"'\n][^\n]{0,500}\\u[\da-fA-F]{4}|^[\w.-]+ ?: \\u/m.test(text))
    return "properties";
  // In properties, a colon may take the place of the equals sign, with no space after it.
  const isAssignments = found === "ini" || (found === "csv" && /^([\w.-]|\\.)+ *[=:]/.test(start));
  if (!isAssignments || from === "beego" || from === "kataras" || INI_SIGN.test(text)) return found;
  return PROPERTIES_SIGN.test(text) ? "properties" : found;
}
