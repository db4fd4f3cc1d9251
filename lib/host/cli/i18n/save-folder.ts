import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CatalogFolder } from "../../i18n-tools/catalog-folder";
import { messageTypes, typesFile } from "../../i18n-tools/message-types";
import { writeFiles } from "../../i18n-tools/write-files";
import { loadProject } from "../../runtime/project";

export interface Writing {
  dryRun?: boolean;
}

export const openFolder = async (): Promise<CatalogFolder> => CatalogFolder.open(await loadProject());

/** Writes the folder's edits with any other files, and keeps the types in step if the project has them. */
export async function saveFolder(
  folder: CatalogFolder,
  { dryRun }: Writing,
  others = new Map<string, string>(),
): Promise<void> {
  const { root } = folder;
  const contents = new Map([...(await folder.edits()), ...others]);
  if (existsSync(join(root, typesFile(folder)))) contents.set(typesFile(folder), await messageTypes(folder));
  for (const [file, text] of contents)
    if (existsSync(join(root, file)) && readFileSync(join(root, file), "utf8") === text) contents.delete(file);
  if (!dryRun) await writeFiles(root, contents);
  const files = [...contents.keys()].join(", ");
  console.log(
    !files ? "No file needs a change." : dryRun ? `This was a dry run. It would write ${files}.` : `Wrote ${files}.`,
  );
}
