// Formats that are not read, told by how a file begins. Some would otherwise pass as INI or TOML with garbled texts.
import { extname } from "node:path";

const FLUENT = "Fluent";
const APPLE_STRINGS = "Apple .strings";
const APPLE_LIST = "Apple .stringsdict / .plist";
const RESX = ".NET .resx";
const PHP = "PHP array (Laravel)";
const RESOURCE_SCRIPT = "Windows .rc";
const DTD = "Mozilla DTD";
export const XCODE_CATALOG = "Xcode string catalog";
export const MODULE = "JavaScript / TypeScript";

const BY_EXTENSION = new Map([
  [".ftl", FLUENT],
  [".strings", APPLE_STRINGS],
  [".stringsdict", APPLE_LIST],
  [".xcstrings", XCODE_CATALOG],
  [".resx", RESX],
  [".resw", RESX],
  [".php", PHP],
  [".tmx", "TMX"],
  [".rc", RESOURCE_SCRIPT],
  [".dtd", DTD],
]);

/** Files that may be such a catalog. */
export const FOREIGN_EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys(), ".xml", ".ts", ".js", ".mjs", ".cjs"];

const BY_BYTES: [RegExp, string][] = [
  [/^(de120495|950412de)/, "gettext .mo"],
  [/^3cb86418/, "Qt .qm"],
  [/^62706c697374/, APPLE_STRINGS],
  [/^cecaefbe/, ".NET .resources"],
];

/** Tried on the start of a file, past its comments. */
const BY_START: [RegExp, string][] = [
  [/^<resources[\s>/]/, "Android strings.xml"],
  [/^<plist[\s>]/, APPLE_LIST],
  [/^<root[\s>][^]*<(resheader|data name|xsd:schema)/, RESX],
  [/^<TS[\s>]/, "Qt Linguist .ts"],
  [/^<tmx[\s>]/, "TMX"],
  [/^<(martif|tbx)[\s>]/, "TBX"],
  [/^<properties[\s>]/, "Java XML properties"],
  [/^<translationbundle[\s>]|^<messagebundle[\s>]/, "XMB / XTB"],
  [/^<ResourceDictionary[\s>]/, "XAML"],
  [/^<!ENTITY\s/, DTD],
  [/^<\?php\b/, PHP],
  [/^("(?:[^"\\]|\\.)*"|[\w.]+)\s*=\s*"(?:[^"\\]|\\.)*"\s*;/, APPLE_STRINGS],
  [
    /^(export\s+(default\s+[{\w]|const\s|\{)|module\.exports\s*=|import\s.{0,200}\sfrom\s+["']|(const|let|var)\s+\w+[^=\n]*=\s*\{|define\(|["']use strict)/,
    MODULE,
  ],
  [/^(STRINGTABLE\b|LANGUAGE\s+LANG_)/, RESOURCE_SCRIPT],
  [/^[\w-]+(:table)?\s*\{\s*[\w"-]+(:\w+)?\s*\{/, "ICU resource bundle"],
];

const PREAMBLE = /^(?:\s+|<!--[^]*?-->|<\?xml[^>]*>|<!DOCTYPE(?:[^>[]|\[[^\]]*\])*>|\/\*[^]*?\*\/|(?:\/\/|#).*)*/;

/** A variable or a term in braces, a term, an attribute, or a default variant. */
const FLUENT_SIGN =
  /(?<!\{)\{ +(\$[a-zA-Z][\w-]*|-[a-zA-Z][\w-]*|[A-Z]+\(\$.{0,200}\)) +(\}|->)|^-[a-zA-Z][\w-]* *=|^ +\.[a-zA-Z][\w-]* *=|^ +\*\[[\w-]+\]/m;
const TIGHT_FLUENT_VARIABLE = /(?<!\{)\{\$[a-zA-Z][\w-]*\}/;

export function foreignBinary(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 8);
  return BY_BYTES.find(([pattern]) => pattern.test(start))?.[1];
}

/** `isNamed` says that the file's extension is that of a format that is read. */
export function foreignSyntax(path: string, text: string, isNamed: boolean): string | undefined {
  const extension = extname(path).toLowerCase();
  const start = text.slice(0, 65_536).replace(PREAMBLE, "");
  const found = BY_START.find(([pattern]) => pattern.test(start))?.[1];
  // A quoted key with a semicolon after its text is INI too, and a key may be called `import`.
  const isAtHome = /^\.(ini|properties|csv|tsv)$/.test(extension) && !start.startsWith("<");
  if (found && !isAtHome) return found;
  // In TOML, texts are in quotes.
  const isAssignment = /^-?[a-zA-Z][\w-]* *=(?! *["'])/.test(start);
  if (isAssignment && (FLUENT_SIGN.test(text) || (!isNamed && TIGHT_FLUENT_VARIABLE.test(text)))) return FLUENT;
  return /^<(\w+:)?xliff[\s>]/.test(start) ? undefined : BY_EXTENSION.get(extension);
}
