// A segment as XML with numbered codes. An answer's codes are looked up in the segment: no markup is taken from it.
import { type Said, say } from "../../../base/errors/say";
import type { Inline } from "../../xliff/inline-codes";
import { type Checked, type Code, type Segment, travelsAsPair, wordsOf } from "./parcel";

const ENTITIES: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00A0" };
const CODE = /(<\s*\/?\s*[gx]\d+\s*\/?\s*>)/i;
const MARKUP = /<\/?[a-z][^<>]*>/gi;
const CONTROL = /[^\P{Cc}\t\n\r]/gu;
const REFUSAL =
  /^\W*(?:I['’]?m sorry|I am sorry|sorry|I apologi[sz]e|as an AI)\b[^]*\b(?:can['’]?t|cannot|unable|not able)\b|^\W*I(?: can['’]?t| cannot| am unable to|['’]m unable to) (?:help|assist|translate|comply|fulfil)/i;

const escape = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const unescape = (text: string): string =>
  text.replace(
    /&(?:([a-z]+)|#(\d{1,6})|#x([\da-f]{1,5}));/gi,
    (whole, name?: string, decimal?: string, hex?: string) =>
      name ? (ENTITIES[name.toLowerCase()] ?? whole) : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );

function write(segment: Segment, codes: Map<string, Code>): string {
  const writeCode = (code: Code): string => {
    const name = `${travelsAsPair(code) ? "g" : "x"}${codes.size + 1}`;
    codes.set(name, code);
    return travelsAsPair(code) ? `<${name}>${write(code.children ?? [], codes)}</${name}>` : `<${name}/>`;
  };
  return segment.map((part) => (typeof part === "string" ? escape(part) : writeCode(part))).join("");
}

export const writeCodes = (segment: Segment): string => write(segment, new Map());

const invented = (code: string): Said => say("The answer has {code}, which the source has not.", { code });
const misplaced = (code: string): Said => say("The answer has {code} twice, or out of place.", { code });

function parse(answer: string, codes: ReadonlyMap<string, Code>, words: string): Checked<Segment> {
  const root = { name: "", children: [] as Inline[] };
  const open = [root];
  const used = new Set<string>();
  // XML writers may spell a code that stands alone as an empty pair.
  const pieces = answer.replace(/<(x\d+)><\/\1>/gi, "<$1/>").split(CODE);
  for (const [position, piece] of pieces.entries()) {
    const within = open.at(-1) ?? root;
    if (position % 2 === 0) {
      const stray = [...(piece.match(MARKUP) ?? []), ...(unescape(piece).match(CONTROL) ?? [])].find(
        (found) => !words.toLowerCase().includes(found.toLowerCase()),
      );
      if (stray) return { problem: invented(JSON.stringify(stray.slice(0, 40))) };
      if (piece) within.children.push(unescape(piece));
      continue;
    }
    const tag = piece.toLowerCase().replace(/\s/g, "");
    const name = tag.replace(/\W/g, "");
    const code = codes.get(name);
    if (!code) return { problem: invented(tag) };
    if (tag.startsWith("</")) {
      if (open.pop()?.name !== name) return { problem: misplaced(tag) };
      if (wordsOf(within.children).trim() === "" && wordsOf(code.children ?? []).trim() !== "")
        return { problem: say("The answer has lost the words inside {code}.", { code: `<${name}>` }) };
      continue;
    }
    if (used.has(name)) return { problem: misplaced(tag) };
    used.add(name);
    const children: Inline[] = [];
    within.children.push(travelsAsPair(code) ? { ...code, children } : code);
    if (travelsAsPair(code) && !(tag.endsWith("/>") && code.children?.length === 0)) open.push({ name, children });
  }
  const unused = [...codes.keys()].find((name) => !used.has(name));
  const lost = unused ? `<${unused}>` : open.length > 1 && `</${open.at(-1)?.name}>`;
  return lost ? { problem: say("The answer has lost the code {code}.", { code: lost }) } : { value: root.children };
}

/** The bounds on length are wide, since Chinese takes a fifth of the characters that German does. */
function wordsProblem(words: string, source: string, locale: string): Said | undefined {
  if (words.trim() === "" || !words.isWellFormed()) return say("The answer has no translation for this text.");
  if (source.length > 200 && words.length < source.length / 10) return say("The answer was cut off.");
  if (words.length > source.length * 8 + 200) return say("The answer is far too long to be a translation.");
  const isRefusal = new Intl.Locale(locale).language !== "en" && REFUSAL.test(words) && !REFUSAL.test(source);
  return isRefusal ? say("The engine refused to translate this.") : undefined;
}

/** An engine's translation of a segment into a locale, if it is fit to be used. */
export function readCodes(answer: string, segment: Segment, locale: string): Checked<Segment> {
  const codes = new Map<string, Code>();
  write(segment, codes);
  const read = parse(answer.trim(), codes, wordsOf(segment));
  const problem = "value" in read && wordsProblem(wordsOf(read.value), wordsOf(segment), locale);
  return problem ? { problem } : read;
}
