import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { AlmanacError } from "../../base/errors/almanac-error";
import { markedEncoding } from "./marked-encoding";
import { importFailure } from "./problems";

/** Decodes a text file that is held whole. A legacy code page cannot be told from its bytes, so it must be named. */
export function decodeText(bytes: Buffer, named?: string): string {
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString("hex", 0, 4))) {
    throw new AlmanacError("invalid", "This is a spreadsheet or an archive. Save it as CSV or TSV first.");
  }
  if (named !== undefined && !iconv.encodingExists(named)) {
    throw new AlmanacError(
      "invalid",
      `"${String(named)}" is not a known encoding. Try windows-1252, shift_jis or utf-8.`,
    );
  }
  const encoding = markedEncoding(bytes) ?? named ?? "utf-8";
  const text = iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n");

  const isUnicode = /^utf/i.test(encoding);
  const isDamaged = /^utf-?8$/i.test(encoding) ? !isUtf8(bytes) : !isUnicode && text.includes("\uFFFD");
  if (!isDamaged) return text;
  const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
  const message = `This is not ${encoding} text. Save the file as UTF-8, or name its encoding, as in --encoding windows-1252.`;
  throw importFailure([{ line, message }]);
}
