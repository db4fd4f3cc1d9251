import { analyse } from "chardet";
import iconv from "iconv-lite";
import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { markedEncoding } from "../../../formats/tables/marked-encoding";
import { excerpt } from "../../../formats/tables/problems";
import { type Question, unanswered } from "../questions";
import { bytesAt, chunksOf, type ImportFile } from "./import-file";

const MULTI_BYTE = ["shift_jis", "euc-jp", "euc-kr", "gb18030", "big5"];
const CODE_PAGES = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`);
const OFFERED = [...CODE_PAGES, "macintosh", "cp850", ...MULTI_BYTE];
/** The one legacy encoding whose bytes give it away. Text in one of the others is often valid in the next. */
const RECOGNIZABLE = "shift_jis";
const SURE = 100;
const SAMPLE_LENGTH = 16_000;

/** The file's text in pieces, with line feeds for all its line ends. */
export async function* textOf(file: ImportFile, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  let held = "";
  for await (const chunk of chunksOf(file)) {
    const text = held + decoder.write(chunk);
    // A piece must not end inside a line end or a surrogate pair.
    held = /[\r\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield text.slice(0, text.length - held.length).replace(/\r\n?/g, "\n");
  }
  yield (held + (decoder.end() ?? "")).replace(/\r\n?/g, "\n");
}

async function isUtf8(file: ImportFile): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of chunksOf(file)) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** The first line that the encoding cannot read. */
async function damagedLine(file: ImportFile, encoding: string): Promise<number | undefined> {
  // Sound Unicode may hold the replacement character itself.
  if (/^utf-?8$/i.test(encoding) ? await isUtf8(file) : /^utf/i.test(encoding)) return undefined;
  let line = 1;
  for await (const text of textOf(file, encoding)) {
    const at = text.indexOf("\uFFFD");
    line += (at < 0 ? text : text.slice(0, at)).split("\n").length - 1;
    if (at >= 0) return line;
  }
  return undefined;
}

/** The bytes of the words that are not ASCII. The rest says nothing of the encoding. */
async function foreignWords(file: ImportFile): Promise<Buffer> {
  let words = "";
  for await (const chunk of chunksOf(file)) {
    for (const word of chunk.toString("latin1").split(/[\t\r\n ",;]+/))
      if (/[\x80-\xFF]/.test(word)) words += `${word} `;
    if (words.length > SAMPLE_LENGTH) break;
  }
  return Buffer.from(words, "latin1");
}

function encodingQuestion(line: number, encoding: string, words: Buffer): Question {
  const answers = OFFERED.map((value) => ({ value, reading: excerpt(iconv.decode(words, value).trim(), 30) }));
  return {
    option: "encoding",
    line,
    message: say("This is not {encoding} text. Choose its encoding, or save the file as UTF-8.", { encoding }),
    answers: answers.filter(({ reading }) => !reading.includes("\uFFFD")),
  };
}

/** The encoding that the file marks, else the named one, else UTF-8 or one that is beyond doubt. Otherwise it asks. */
export async function findEncoding(
  file: ImportFile,
  named?: string,
): Promise<{ encoding: string; isDetected: boolean }> {
  if (named !== undefined && !iconv.encodingExists(named)) {
    const message = say('"{name}" is not a known encoding. Try windows-1252, shift_jis or utf-8.', { name: named });
    throw invalidField("encoding", message);
  }
  const marked = markedEncoding(await bytesAt(file, 0, 200));
  // A file that says it is UTF-8 and is not may still be given its true encoding.
  const encoding = (marked === "utf-8" && !(await isUtf8(file)) ? undefined : marked) ?? named ?? "utf-8";
  const line = await damagedLine(file, encoding);
  if (line === undefined) return { encoding, isDetected: false };

  const words = await foreignWords(file);
  const [best, ...others] = analyse(words).filter(({ confidence }) => confidence >= SURE);
  const likely = best?.name.toLowerCase() ?? "";
  if (!named && others.length === 0 && likely === RECOGNIZABLE && !(await damagedLine(file, likely)))
    return { encoding: likely, isDetected: true };
  throw unanswered(encodingQuestion(line, encoding, words));
}
