import { isUtf8 } from "node:buffer";
import { say } from "../../base/errors/say";
import { markedEncoding } from "../tables/marked-encoding";
import { invalidAt } from "./problems";

export interface Decoded {
  text: string;
  /** The code page, if the file does not name it. */
  guessed?: string;
}

/** What Windows saves text as, by language or script. Everything else is windows-1252. */
const CODE_PAGES: [RegExp, string][] = [
  [/-Cyrl/, "windows-1251"],
  [/^(bs|cs|hr|hu|pl|ro|sk|sl|sq|sr)-/, "windows-1250"],
  [/-Grek/, "windows-1253"],
  [/^(az|tr)-/, "windows-1254"],
  [/-Hebr/, "windows-1255"],
  [/-Arab/, "windows-1256"],
  [/^(et|lt|lv)-/, "windows-1257"],
  [/^vi-/, "windows-1258"],
  [/-Thai/, "windows-874"],
  [/-Jpan/, "shift_jis"],
  [/-Hans/, "gbk"],
  [/-Hant/, "big5"],
  [/-Kore/, "cp949"],
];

export function codePageOf(locales: readonly string[]): string {
  const tags = locales.map((locale) => new Intl.Locale(locale).maximize().baseName);
  return CODE_PAGES.find(([pattern]) => tags.some((tag) => pattern.test(tag)))?.[1] ?? "windows-1252";
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 16_384);
  const [, xml, po] = /^<\?xml[^>]*encoding=["']([\w-]+)|^"Content-Type:[^"]*charset=([\w-]+)/im.exec(start) ?? [];
  return /^(utf|(us-)?ascii|charset)/i.test(xml ?? po ?? "") ? undefined : (xml ?? po);
}

/** Read in a code page, a UTF-8 file with a few bad bytes would have all its good letters garbled. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return text.replace(/[\0-\x7F\uFFFD]+/g, "").length > text.replace(/[^\uFFFD]+/g, "").length;
}

function notEncodedAs(encoding: string, text: string): Error {
  const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
  return invalidAt(line, say("This is not {encoding} text. Save the file as UTF-8.", { encoding }));
}

/** Goes by a byte-order mark, valid UTF-8 and the declared charset, in that order, and only then by the code page. */
export async function decodeCatalog(bytes: Buffer, codePage: string): Promise<Decoded> {
  const marked = markedEncoding(bytes);
  if ((marked ?? "utf-8") === "utf-8" && isUtf8(bytes)) return { text: bytes.toString().replace(/^\uFEFF/, "") };
  const { default: iconv } = await import("iconv-lite");
  if (marked && marked !== "utf-8") return { text: iconv.decode(bytes, marked) };

  const named = declaredEncoding(bytes);
  const declared = named && iconv.encodingExists(named) ? named : undefined;
  if (marked || (!declared && isDamagedUtf8(bytes))) throw notEncodedAs("UTF-8", bytes.toString());
  const text = iconv.decode(bytes, declared ?? codePage);
  if (text.includes("\uFFFD")) throw notEncodedAs(declared ?? "UTF-8", text);
  return declared ? { text } : { text, guessed: codePage };
}
