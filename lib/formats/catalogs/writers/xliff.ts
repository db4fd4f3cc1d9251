import { escapeForXml } from "../../xlsx/cell-text";
import { XLIFF_ORIGINAL } from "../export-marks";
import type { CatalogExport } from "./export";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const escape = (text: string, signs: RegExp): string =>
  escapeForXml(text).replace(signs, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`);
const content = (text: string): string => escape(text, /[&<>\u2028\u2029]/g);
const attribute = (text: string): string => escape(text, /[&<>"\t\n\u2028\u2029]/g);

/** XLIFF 1.2, the version that every agency's tools read. */
export function writeXliffCatalog({ sourceLocale, messages, revision }: CatalogExport, locale: string): string {
  const units = messages.flatMap(({ key, source, texts }) => {
    const text = texts.get(locale);
    return [
      `      <trans-unit id="${attribute(key)}" resname="${attribute(key)}" xml:space="preserve">`,
      `        <source>${content(source ?? texts.get(sourceLocale) ?? key)}</source>`,
      ...(text ? [`        <target>${content(text)}</target>`] : []),
      "      </trans-unit>",
    ];
  });
  const languages = `source-language="${attribute(sourceLocale)}" target-language="${attribute(locale)}"`;
  const stamp = revision === undefined ? "" : ` build-num="${revision}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
    `  <file original="${XLIFF_ORIGINAL}" ${languages} datatype="plaintext"${stamp}>`,
    ...["    <body>", ...units, "    </body>", "  </file>", "</xliff>", ""],
  ].join("\n");
}
