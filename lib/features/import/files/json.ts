import { Tokenizer, TokenParser, TokenType } from "@streamparser/json";
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { failureAt } from "../../../formats/tables/problems";
import { plainNumber } from "../../../formats/xlsx/numbers";
import {
  type CellKind,
  type FileRow,
  type FileTable,
  isShortened,
  MAX_COLUMNS,
  MAX_ROW_LENGTH,
  tooManyColumns,
} from "./file-table";

interface JsonRecord {
  line: number;
  item: number;
  values: Record<string, unknown>;
}

/** A number that a double would round stays text. So does a record's own value that a spreadsheet has shortened. */
class ExactTokenizer extends Tokenizer {
  isInRecord = false;

  protected override parseNumber(text: string): number {
    const isRounded = /^-?[\d.]{17,}$|^\d{16}$/.test(text) && String(Number(text)) !== text;
    return (isRounded || (this.isInRecord && text.includes("E") && isShortened(text)) ? text : Number(text)) as number;
  }
}

async function* recordsOf(pieces: AsyncIterable<string>, isArray: boolean): AsyncGenerator<JsonRecord> {
  const tokenizer = new ExactTokenizer();
  const parser = new TokenParser({ paths: [isArray ? "$.*" : "$"], keepStack: false, separator: "" });
  const records: JsonRecord[] = [];
  let [line, startLine, item, depth, length] = [1, 1, 0, 0, 0];
  tokenizer.onToken = (parsed) => {
    if (depth === (isArray ? 1 : 0)) startLine = line;
    if (parsed.token === TokenType.LEFT_BRACE || parsed.token === TokenType.LEFT_BRACKET) depth++;
    if (parsed.token === TokenType.RIGHT_BRACE || parsed.token === TokenType.RIGHT_BRACKET) depth--;
    tokenizer.isInRecord = depth === (isArray ? 2 : 1);
    parser.write(parsed);
  };
  parser.onValue = ({ value }) => {
    item++;
    length = 0;
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw failureAt({ line: startLine, item, message: say("This must be a JSON object.") });
    records.push({ line: startLine, item, values: value });
  };
  try {
    for await (const text of pieces) {
      // The tokenizer counts no lines, so it gets them one by one.
      for (const part of text.split(/(?<=\n)/)) {
        tokenizer.write(part);
        if (part.endsWith("\n")) line++;
        if ((length += part.length) > MAX_ROW_LENGTH)
          throw failureAt({
            line: startLine,
            message: say("This record is too long. Is a bracket or a quote missing?"),
          });
      }
      yield* records.splice(0);
    }
    tokenizer.end();
  } catch (error) {
    if (isAlmanacError(error) || "syscall" in (error as Error)) throw error;
    throw failureAt({ line, message: say("This is not valid JSON: {cause}", { cause: (error as Error).message }) });
  }
  if (depth > 0) throw failureAt({ line, message: say("The file ends before its last bracket closes.") });
}

function cellOf(value: unknown): [string, CellKind?] {
  if (value === undefined) return ["", "absent"];
  if (value === null) return [""];
  if (typeof value === "string") return [value.replace(/\r\n?/g, "\n").trim(), "string"];
  return typeof value === "number" ? [plainNumber(value), "number"] : [JSON.stringify(value)];
}

/** An array of objects, or JSON Lines. The columns are all the keys that occur. */
export async function openJson(text: () => AsyncIterable<string>, isArray: boolean): Promise<FileTable> {
  const keys = new Set<string>();
  for await (const { line, values } of recordsOf(text(), isArray)) {
    for (const key of Object.keys(values)) keys.add(key);
    if (keys.size > MAX_COLUMNS) throw tooManyColumns(line);
  }
  const names = [...keys];
  async function* rows(): AsyncGenerator<FileRow> {
    for await (const { line, item, values } of recordsOf(text(), isArray)) {
      const cells = names.map((name) => cellOf(Object.hasOwn(values, name) ? values[name] : undefined));
      if (cells.some(([cell]) => cell))
        yield { line, item, cells: cells.map(([cell]) => cell), kinds: cells.map(([, kind]) => kind) };
    }
  }
  return { header: { line: 1, cells: names }, hasHeaderRow: false, rows };
}
