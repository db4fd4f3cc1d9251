import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { parseLocale } from "../../base/locale/parse-locale";
import type { CatalogFile, CatalogFormat } from "./catalog-file";
import { collectEntries } from "./collect-entries";
import { containerOf, hasCatalogExtension, isZip } from "./containers";
import { codePageOf, decodeCatalog } from "./decode-catalog";
import { localeOfPath } from "./find-locale";
import { foreignBinary, foreignSyntax } from "./foreign/by-syntax";
import { ForeignFormatError } from "./foreign/foreign-format";
import { MAX_FILE_BYTES, MAX_TEXT_LENGTH } from "./limits";
import { invalidAt, tooBig, tooLong } from "./problems";
import type { Reading } from "./reading";
import { type LocaleHints, localesNamedIn, settleLocales } from "./settle-locales";

export interface ReadOptions {
  /** Overrides the file's locale, or picks one of its several. */
  locale?: string;
  from?: CatalogFormat;
  /** For a file that names no locale, which is otherwise refused. */
  fallbackLocale?: string;
}

const OLD_OR_ENCRYPTED_SPREADSHEET = "d0cf11e0";

// Each reader is loaded when a file needs it, so that a command starts quickly.
async function readText(path: string, text: string, hints: LocaleHints, from?: CatalogFormat): Promise<Reading> {
  const foreign = foreignSyntax(path, text, hasCatalogExtension(path));
  // Whoever chooses a format may know better, but no choice makes another kind of XML readable.
  if (foreign && (!from || text.trimStart().startsWith("<"))) throw new ForeignFormatError(foreign);
  const container = containerOf(path, text, from);
  if (container === "csv" || container === "xlsx") return (await import("./formats/csv")).readCsv(text, from);
  const lines = text.replace(/\r\n?/g, "\n");
  if (container === "po") return (await import("./formats/po")).readPo(lines, path);
  if (container === "xliff") return (await import("./formats/xliff")).readXliffCatalog(lines, path, from);
  return (await import("./trees/read-tree")).readTree(lines, { container, path, hints, from });
}

async function readBytes(path: string, bytes: Buffer, hints: LocaleHints, from?: CatalogFormat): Promise<Reading> {
  if (bytes.length > MAX_FILE_BYTES) throw tooBig(MAX_FILE_BYTES);
  if (isZip(bytes)) return (await import("./formats/xlsx")).readXlsx(bytes, from);
  if (bytes.toString("hex", 0, 4) === OLD_OR_ENCRYPTED_SPREADSHEET)
    throw invalidAt(undefined, say("Save this spreadsheet as XLSX or CSV, without a password."));

  const binary = foreignBinary(bytes);
  if (binary) throw new ForeignFormatError(binary);

  const hinted = hints.asked ?? hints.ofPath;
  // What is not UTF-8 is Latin-1 to Java, whatever the language.
  const isJava = from === "properties" || /\.properties$/i.test(path);
  const usual = codePageOf(hinted ? [hinted] : []);
  let decoded = await decodeCatalog(bytes, isJava ? codePageOf([]) : usual);
  let reading = await readText(path, decoded.text, hints, from);
  if (!decoded.guessed || (isJava && decoded.guessed === usual)) return reading;
  // The locales that the content names tell the code page better than the path does.
  const named = localesNamedIn(reading.sections);
  if (named.length > 0 && codePageOf(named) !== decoded.guessed) {
    decoded = await decodeCatalog(bytes, codePageOf(named));
    reading = await readText(path, decoded.text, hints, from);
  }
  const message = say("The file is not UTF-8, and was read as {encoding}. Check its letters.", {
    encoding: decoded.guessed,
  });
  return { ...reading, notes: [{ message }, ...(reading.notes ?? [])] };
}

function requireLocale(locale: string): string {
  const parsed = parseLocale(locale);
  if (parsed) return parsed;
  throw invalidAt(undefined, say("“{locale}” is not a locale.", { locale }));
}

/** Reads a translation file of any supported format as ICU messages. */
export async function readCatalog(
  { path, bytes }: { path: string; bytes: Uint8Array },
  { locale, from, fallbackLocale }: ReadOptions = {},
): Promise<CatalogFile> {
  const hints = {
    asked: locale ? requireLocale(locale) : undefined,
    ofPath: localeOfPath(path),
    fallback: fallbackLocale,
  };
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const { format, sections, notes = [], revision } = await readBytes(path, buffer, hints, from);
    const settled = settleLocales(sections, hints);
    const collected = collectEntries(settled.drafts);
    return {
      format,
      entries: collected.entries,
      notes: [...notes, ...settled.notes, ...collected.notes],
      ...(revision !== undefined && { revision }),
    };
  } catch (thrown) {
    // A single text of megabytes exhausts the stack of a pattern before its length is known.
    const isOverflow = thrown instanceof RangeError && thrown.message.includes("call stack");
    const error = isOverflow ? tooLong(undefined, MAX_TEXT_LENGTH) : thrown;
    if (!isAlmanacError(error)) throw error;
    const named = new AlmanacError(
      error.code,
      say("{subject}: {message}", { subject: path, message: error.said.message }),
    );
    throw Object.assign(named, { cause: error });
  }
}
