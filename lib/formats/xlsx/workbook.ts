import { posix } from "node:path";
import type { Archive } from "./archive";
import { type NumberFormat, readFormats } from "./numbers";

export interface Workbook {
  archive: Archive;
  sheets: { name: string; path: string; isHidden: boolean }[];
  formats: NumberFormat[];
  stringsPath?: string;
  countsFrom1904: boolean;
}

export const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";

async function partsOf(archive: Archive, owner: string): Promise<{ id: string; type: string; path: string }[]> {
  const folder = posix.dirname(owner);
  const parts: { id: string; type: string; path: string }[] = [];
  await archive.read(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`), {
    open(_tag, { Id = "", Type = "", Target = "" }) {
      const path = posix.resolve("/", folder, Target).slice(1);
      if (archive.has(path)) parts.push({ id: Id, type: posix.basename(Type), path });
    },
  });
  return parts;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await partsOf(archive, "")).find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const parts = await partsOf(archive, main);
  const sheets: Workbook["sheets"] = [];
  let countsFrom1904 = false;
  await archive.read(main, {
    open(tag, { name = "", state = "visible", date1904 = "", ...others }) {
      if (tag === "workbookPr" && isSet(date1904)) countsFrom1904 = true;
      const id = Object.entries(others).find(([attribute]) => attribute.endsWith(":id"))?.[1];
      const part = parts.find((other) => other.id === id && other.type === "worksheet");
      if (tag === "sheet" && part) sheets.push({ name, path: part.path, isHidden: state !== "visible" });
    },
  });
  const pathOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.path;
  const formats = await readFormats(archive, pathOf("styles"));
  return { archive, sheets, formats, countsFrom1904, stringsPath: pathOf("sharedStrings") };
}
