// TMX 1.4b. A unit has one text in several languages, and keeps a document's own markup inside its inline codes.
import { AlmanacError, type ErrorCode } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { decodeText } from "../tables/decode";
import { describeProblem } from "../tables/problems";
import { attributeOf, elementsIn, isElement, parseXml, textIn, type XmlElement } from "../xliff/parse-xml";

/** Text, or a piece of markup. */
export type Piece = string | { code: string; isPlaceholder?: boolean };

export interface Variant {
  language: string;
  pieces: Piece[];
}

export interface Unit {
  line: number;
  /** Missing where any language may be the source. */
  sourceLanguage: string | undefined;
  datatype: string | undefined;
  variants: Variant[];
}

export function tmxError(line: number | undefined, message: Said, code: ErrorCode = "invalid"): AlmanacError {
  return new AlmanacError(code, line ? describeProblem({ line, message }) : message);
}

const piecesOf = (element: XmlElement): Piece[] =>
  element.children.flatMap((node) =>
    !isElement(node)
      ? node
      : node.name === "hi"
        ? piecesOf(node)
        : { code: textIn(node), isPlaceholder: node.name === "ph" },
  );

function variantOf(tuv: XmlElement): Variant {
  // Before 1.3 the attribute was `lang`.
  const [language, [seg]] = [attributeOf(tuv, "xml:lang", "lang"), elementsIn(tuv, "seg")];
  if (!language || !seg) throw tmxError(tuv.line, say("A tuv element needs an xml:lang and a seg."));
  return { language: language.trim(), pieces: piecesOf(seg) };
}

/** Hands over each unit as it is read, so that only one is held as XML. */
export function readTmx(bytes: Buffer, onUnit: (unit: Unit) => void): void {
  const declared = /^<\?xml[^>]*encoding=["']((?!utf-?(?:8|16))[\w-]+)/i.exec(bytes.toString("latin1", 0, 200))?.[1];
  let header: XmlElement | undefined;
  const root = parseXml(decodeText(bytes, declared), tmxError, (element) => {
    if (element.name === "header") header = element;
    if (element.name !== "tu") return false;
    const [source, datatype] = ["srclang", "datatype"].map(
      (name) => attributeOf(element, name) ?? attributeOf(header, name),
    );
    const sourceLanguage = source?.toLowerCase() === "*all*" ? undefined : source?.trim();
    onUnit({ line: element.line, sourceLanguage, datatype, variants: elementsIn(element, "tuv").map(variantOf) });
    return true;
  });
  if (root.name !== "tmx")
    throw tmxError(root.line, say("This is not TMX: it begins with {element}.", { element: `<${root.name}>` }));
}

const ESCAPES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot hold control characters, and a parser would turn the other line breaks into plain ones. */
const escape = (text: string): string =>
  text
    .replace(/[\u0000-\u0008\u000B\u000C\u000E-\u001F\uFFFE\uFFFF]/g, " ")
    .replace(/[&<>"\r\u0085\u2028\u2029]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);

/** `i` ties a code's end to its start, and `x` a code to the same one in the unit's other language. */
function segmentOf(pieces: readonly Piece[], known: Map<string, number>): string {
  const [open, seen] = [[] as number[], new Map<string, number>()];
  const write = (piece: Piece, position: number): string => {
    if (typeof piece === "string") return escape(piece);
    const { code } = piece;
    if (code.startsWith("</")) return `<ept i="${open.pop()}">${escape(code)}</ept>`;
    seen.set(code, (seen.get(code) ?? 0) + 1);
    const name = `${seen.get(code)} ${code}`;
    known.set(name, known.get(name) ?? known.size + 1);
    if (/^<(?:br|img)\b/.test(code)) return `<ph x="${known.get(name)}">${escape(code)}</ph>`;
    open.push(position + 1);
    return `<bpt i="${position + 1}" x="${known.get(name)}">${escape(code)}</bpt>`;
  };
  return pieces.map(write).join("");
}

export const tmxStart = (sourceLanguage: string, version: string): string => `<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
  <header creationtool="Almanac" creationtoolversion="${version}" segtype="block" o-tmf="Almanac" adminlang="en-US" srclang="${sourceLanguage}" datatype="plaintext"/>
  <body>
`;

/** The first variant is the source. Its codes are those of HTML, and are balanced. */
export function tmxUnit(datatype: string, variants: readonly [Variant, ...Variant[]]): string {
  const known = new Map<string, number>();
  const lines = variants.map(
    ({ language, pieces }) => `      <tuv xml:lang="${language}"><seg>${segmentOf(pieces, known)}</seg></tuv>\n`,
  );
  return `    <tu srclang="${variants[0].language}" datatype="${datatype}">\n${lines.join("")}    </tu>\n`;
}

export const TMX_END = "  </body>\n</tmx>\n";
