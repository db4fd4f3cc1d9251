import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { AlmanacError } from "../errors/almanac-error";
import { importFailure } from "./problems";

/** The encoding that the bytes themselves show: by a byte-order mark, or by the zeros that UTF-16 puts into ASCII. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (start.startsWith("fffe") || start.startsWith("feff")) return "utf-16";
  if (start.startsWith("efbbbf")) return "utf-8";
  const sample = [...bytes.subarray(0, 200)];
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 8 && zeros(1) > zeros(0)) return "utf-16le";
  return zeros(0) > sample.length / 8 ? "utf-16be" : undefined;
}

/** Decodes a text file. A legacy code page cannot be told from its bytes, so it must be named. */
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
