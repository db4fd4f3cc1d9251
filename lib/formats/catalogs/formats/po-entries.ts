// gettext-parser tells no lines, keeps only the last of two entries for a key, and knows few of C's escapes. So the file
// is cut into entries here, and the parser gets one at a time.
import { isUtf8 } from "node:buffer";
import { type GetTextTranslation, po } from "gettext-parser";
import { checkLines } from "../check-size";
import { malformed } from "../problems";

export interface PoEntry extends GetTextTranslation {
  line: number;
  flags: string[];
  isObsolete: boolean;
}

interface Block {
  lines: string[];
  /** Of the msgid. */
  line: number;
  keyword?: string;
}

const STATEMENT = /^(?:(msgctxt|msgid_plural|msgid|msgstr)(?:\[(\d+)\])?\s*)?(?:"[^"\\]*(?:\\.[^"\\]*)*"\s*)*$/s;
const CONTROLS = new Map([
  ["a", "\x07"],
  ["b", "\b"],
  ["f", "\f"],
  ["v", "\v"],
]);
const MAY_FOLLOW = new Map([
  ["msgctxt", [undefined]],
  ["msgid", [undefined, "msgctxt"]],
  ["msgid_plural", ["msgid"]],
  ["msgstr", ["msgid"]],
  ["msgstr[]", ["msgid_plural", "msgstr[]"]],
]);

function expandEscapes(line: string): string {
  return line.replace(/((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(.)/gs, (escape, numbers?: string, letter?: string) => {
    if (!numbers) return CONTROLS.get(letter ?? "") ?? escape;
    const codes = numbers.split("\\").slice(1);
    const bytes = Buffer.from(
      codes.map((code) => (code.startsWith("x") ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
    );
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1").replace(/["\\]/g, "\\$&");
  });
}

function* blocksOf(text: string): Generator<Block> {
  let block: Block = { lines: [], line: 0 };
  const isComplete = (): boolean => Boolean(block.keyword?.startsWith("msgstr"));
  for (const [at, raw] of text.split("\n").entries()) {
    const line = raw.trim();
    const content = line.replace(/^#~(?!\|)\s*/, "");
    const isComment = content.startsWith("#");
    const statement = isComment ? undefined : STATEMENT.exec(content);
    if (!content || (!isComment && !statement && content !== line)) continue;
    const keyword = statement?.[1] && statement[1] + (statement[2] ? "[]" : "");
    if (isComplete() && (isComment || keyword === "msgctxt" || keyword === "msgid")) {
      yield block;
      block = { lines: [], line: 0 };
    }
    const isInPlace = keyword ? MAY_FOLLOW.get(keyword)?.includes(block.keyword) : block.keyword;
    if (!isComment && !(statement && isInPlace)) {
      if (content !== line) continue;
      throw malformed(at + 1, "PO", line);
    }
    if (keyword) Object.assign(block, { keyword }, !block.keyword || keyword === "msgid" ? { line: at + 1 } : {});
    block.lines.push(isComment ? line : expandEscapes(line));
  }
  if (isComplete()) yield block;
  else if (block.keyword) throw malformed(block.line, "PO", block.lines.at(-1) ?? "");
}

export function parsePoEntries(text: string): PoEntry[] {
  checkLines(text, /^[ \t#~]{0,20}msgid\b/gm);
  return [...blocksOf(text)].flatMap(({ lines, line }) => {
    const { translations, obsolete } = po.parse(lines.join("\n"));
    return Object.values(obsolete ?? translations)
      .flatMap((byId) => Object.values(byId))
      .map((entry) => ({
        ...entry,
        line,
        flags: entry.comments?.flag?.split(/[,\s]+/) ?? [],
        isObsolete: Boolean(obsolete),
      }));
  });
}
