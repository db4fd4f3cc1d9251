import { PO_FORMAT_HEADER, PO_QUOTED_CONTEXT, PO_REVISION_HEADER } from "../export-marks";
import type { CatalogExport, ExportMessage } from "./export";

const ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function statement(keyword: string, text: string): string {
  const escape = (sign: string): string => ESCAPES[sign] ?? `\\${sign.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const lines = text.split(/(?<=\n)/).map((line) => `"${line.replace(/[\\"\0-\x1F]/g, escape)}"`);
  return `${keyword} ${(lines.length > 1 ? ['""', ...lines] : lines).join("\n")}`;
}

/** `msgfmt` wants a msgid and its text to agree in their outer line breaks, and has its own use for U+0000 and U+0004. */
function fitsGettext(context: string | undefined, id: string, text: string): boolean {
  const agrees = id.startsWith("\n") === text.startsWith("\n") && id.endsWith("\n") === text.endsWith("\n");
  return (
    Boolean(id) &&
    context !== "" &&
    context !== PO_QUOTED_CONTEXT &&
    (agrees || !text) &&
    !/[\0\x04]/.test(`${context}${id}${text}`)
  );
}

function writeEntry({ key, source, texts }: ExportMessage, locale: string): string {
  const text = texts.get(locale) ?? "";
  const at = key.indexOf("\u0004");
  const [context, id] = [at < 0 ? undefined : key.slice(0, at), key.slice(at + 1)];
  const [msgctxt, msgid, msgstr] = fitsGettext(context, id, text)
    ? [context, id, text]
    : [PO_QUOTED_CONTEXT, JSON.stringify(key), text && JSON.stringify(text)];
  // A backslash at the end of a line would join the next one to the comment.
  const comments = (source ? source.split(/\r\n?|\n/) : []).map(
    (line) => `#. ${line.replace(/[\0-\x1F]/g, " ").replace(/\\$/, "\\ ")}`,
  );
  return [
    ...comments,
    ...(msgctxt ? [statement("msgctxt", msgctxt)] : []),
    statement("msgid", msgid),
    statement("msgstr", msgstr),
  ].join("\n");
}

/** The key is the msgid and the text is ICU, plurals and all: gettext's own plurals could not hold a nested one. */
export function writePo({ sourceLocale, messages, revision }: CatalogExport, locale: string): string {
  const headers = {
    "Project-Id-Version": "Almanac",
    "PO-Revision-Date": `${new Date().toISOString().slice(0, 16).replace("T", " ")}+0000`,
    "Last-Translator": "Almanac",
    "Language-Team": locale,
    Language: locale.replaceAll("-", "_"),
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "X-Source-Language": sourceLocale.replaceAll("-", "_"),
    [PO_FORMAT_HEADER]: "ICU",
    ...(revision !== undefined && { [PO_REVISION_HEADER]: revision }),
  };
  const head = Object.entries(headers)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join("");
  const entries = messages.map((message) => writeEntry(message, locale));
  return `${[`msgid ""\n${statement("msgstr", head)}`, ...entries].join("\n\n")}\n`;
}
