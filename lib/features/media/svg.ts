import { isUtf8 } from "node:buffer";
import { Parser } from "htmlparser2";
import iconv from "iconv-lite";
import { markedEncoding } from "../../formats/tables/marked-encoding";

function decodeXml(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(buffer.toString("latin1", 0, 200))?.[1];
  const usual = isUtf8(buffer) ? "utf-8" : "windows-1252";
  return iconv.decode(
    buffer,
    markedEncoding(buffer) ?? (declared && iconv.encodingExists(declared) ? declared : usual),
  );
}

export function isSvg(head: Uint8Array): boolean {
  const text = decodeXml(head);
  if (!text.trimStart().startsWith("<") || text.includes("\0")) return false;
  let root: string | undefined;
  new Parser({ onopentagname: (name) => (root ??= name) }, { xmlMode: true }).end(text);
  return root === "svg";
}

/** sharp reads only UTF-8. */
export const svgInUtf8 = (bytes: Uint8Array): Buffer => Buffer.from(decodeXml(bytes).replace(/^\s*<\?xml\s[^>]*>/, ""));

/** The images inside a drawing, each of which is decoded whole when it is drawn. */
export function* picturesIn(svg: Buffer): Generator<Buffer> {
  for (const [, data = ""] of svg.toString("latin1").matchAll(/data:[\w/+.;=-]{0,100};base64,([^"'()<>]*)/g))
    yield Buffer.from(data.replace(/&#\w+;/g, ""), "base64");
}
