import { extname } from "node:path";
import { type Said, say } from "../../base/errors/say";
import type { CatalogFile } from "./catalog-file";
import { CATALOG_EXTENSIONS, hasCatalogExtension } from "./containers";
import { localeOfPath } from "./find-locale";
import { FOREIGN_EXTENSIONS, foreignSyntax, MODULE } from "./foreign/by-syntax";
import { ForeignFormatError } from "./foreign/foreign-format";
import { readCatalog } from "./read-catalog";

type FolderFile = Pick<CatalogFile, "entries" | "notes"> & Partial<Pick<CatalogFile, "format">>;

/** Excel keeps a lock file, whose name begins with `~$`, beside a spreadsheet that is open. */
export const mayBeCatalog = (name: string): boolean =>
  [...CATALOG_EXTENSIONS, ...FOREIGN_EXTENSIONS].includes(extname(name).toLowerCase()) &&
  !/(^|[\\/])(\.|~\$)|\.d\.ts$/.test(name);

const passedOver = (message: Said | undefined): FolderFile => ({ entries: [], notes: message ? [{ message }] : [] });

/** In a folder, a catalog that is meant for another program is named in a note, and does not stop the site. */
export async function readFolderFile({ path, bytes }: { path: string; bytes: Buffer }): Promise<FolderFile> {
  const extension = extname(path).toLowerCase();
  if (!hasCatalogExtension(path)) {
    const format = foreignSyntax(path, bytes.toString("utf8", 0, 65_536).replace(/[\0\uFFFD]/g, ""), false);
    // A module that is not named after a locale is code.
    const isCatalog = format && (format !== MODULE || localeOfPath(path));
    return passedOver(isCatalog && new ForeignFormatError(format).said.message);
  }
  // Java's base bundle does not say which language it is in.
  if (extension === ".properties" && !localeOfPath(path))
    return passedOver(say("This file names no locale, and was left out. Name it as in messages_de.properties."));
  return readCatalog({ path, bytes }).catch((error: Error) => {
    if (error.cause instanceof ForeignFormatError) return passedOver(error.cause.message);
    throw error;
  });
}
