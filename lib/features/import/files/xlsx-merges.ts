import { say } from "../../../base/errors/say";
import { type Archive, unreadableWorkbook } from "../../../formats/xlsx/archive";
import { columnNumber } from "../../../formats/xlsx/read-sheet";
import { type FileRow, MAX_COLUMNS } from "./file-table";

/** Lines are counted from 1, columns from 0. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const MAX_MERGES = 200_000;
const MERGE = /<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})["']/g;
const LONGEST_TAG = 200;

const tooMany = (): Error => unreadableWorkbook(say("too many merged cells"));

/** A sheet lists them after its rows, so they take a pass of their own. Searching is far quicker than parsing. */
export async function readMerges(archive: Archive, path: string): Promise<Merge[]> {
  const merges: Merge[] = [];
  let rest = "";
  for await (const piece of archive.texts(path)) {
    const text = rest + piece;
    let end = Math.max(0, text.length - LONGEST_TAG);
    for (const { 0: tag, 1: from = "", 2: top, 3: to = "", 4: bottom, index } of text.matchAll(MERGE)) {
      const [left, right] = [columnNumber(from) - 1, Math.min(columnNumber(to), MAX_COLUMNS) - 1];
      if (left <= right) merges.push({ top: Number(top), bottom: Number(bottom), left, right });
      end = Math.max(end, index + tag.length);
    }
    if (merges.length > MAX_MERGES) throw tooMany();
    rest = text.slice(end);
  }
  return merges.sort((a, b) => a.top - b.top);
}

/** Takes a sheet's rows in order, and gives a merged cell's value to each of its rows, in the first of its columns. */
export function unmerger(merges: readonly Merge[]): (row: FileRow) => void {
  let open: (Merge & { first?: FileRow })[] = [];
  let next = 0;
  return (row) => {
    const { line, cells, kinds = [], shown = [] } = row;
    open = open.filter(({ bottom }) => bottom >= line);
    for (let merge = merges[next]; merge && merge.top <= line; merge = merges[++next])
      if (merge.bottom >= line) open.push({ ...merge, first: merge.top === line ? row : undefined });
    // Only cells that overlap can be wider than a row.
    if (open.reduce((width, { left, right }) => width + right - left + 1, 0) > MAX_COLUMNS) throw tooMany();
    for (const { left, right, first } of open) {
      const text = first?.cells[left] ?? "";
      // LibreOffice can keep what the covered cells held before.
      for (let at = left + 1; at <= right; at++) [cells[at], kinds[at]] = ["", text ? "merged" : undefined];
      if (first === row) continue;
      [cells[left], kinds[left], shown[left]] = [text, first?.kinds?.[left], first?.shown?.[left]];
      if (text) row.continues = true;
    }
  };
}
