import { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import type { ImportChoices } from "../options";
import { openDelimited } from "./delimited";
import type { FileRow, FileTable, ScoreHeader } from "./file-table";
import { bytesAt, type ImportFile } from "./import-file";
import { openJson } from "./json";
import { findEncoding, textOf } from "./text";
import { openXlsx } from "./xlsx";

const START_LENGTH = 60_000;
const CODE_FENCE = /^```\w*$/;

/** The format is told from the content, since names and media types are often wrong. */
export async function openTable(file: ImportFile, score: ScoreHeader, choices: ImportChoices): Promise<FileTable> {
  const signature = (await bytesAt(file, 0, 4)).toString("hex");
  if (signature === "504b0304") return openXlsx(file, score, choices.sheet);
  if (signature === "d0cf11e0")
    throw new AlmanacError(
      "invalid",
      say("This workbook is in the old XLS format, or has a password. Save it as XLSX or CSV."),
    );

  const { encoding, isDetected } = await findEncoding(file, choices.encoding);
  const text = (): AsyncIterable<string> => textOf(file, encoding);
  let start = "";
  for await (const piece of text()) if ((start += piece).length > START_LENGTH) break;
  // A title such as "[Draft] Prices" begins with a bracket too. JSON under a comment or a fence is refused as JSON.
  const opening = /^\s*(?:(?:```|\/[/*]|#).*\n\s*)?(?:(\[)\s*(?:[[\]{"]|$)|\{\s*(?:["'}]|\w+:|\/[/*]))/.exec(start);
  const table = opening ? await openJson(text, Boolean(opening[1])) : await openDelimited(text, start, score);
  return { ...table, detectedEncoding: isDetected ? encoding : undefined };
}

/** The rows under the header, without the fence that closes a table pasted from Markdown. */
export async function* dataRows(table: FileTable, onAbove?: (line: number) => void): AsyncGenerator<FileRow> {
  const { header, hasHeaderRow } = table;
  for await (const row of table.rows()) {
    if (hasHeaderRow && row.line < (header.firstLine ?? header.line)) onAbove?.(row.line);
    const isFence = row.cells.length === 1 && CODE_FENCE.test(row.cells[0] ?? "");
    if (!hasHeaderRow || (row.line > header.line && !isFence)) yield row;
  }
}
