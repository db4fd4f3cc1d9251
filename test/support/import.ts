import config from "../../almanac.config";
import { books } from "../../db/schema";
import { type ImportOptions, importTable } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { openSite } from "./site";

/** The bookstore, with an import of books that gives what it stored and what it warned of. */
export async function openImport() {
  const site = await openSite(config);
  async function importBooks(file: string | Buffer, options: ImportOptions = {}, context = site.as("admin")) {
    const warnings: string[] = [];
    const onWarning = (warning: string) => warnings.push(warning);
    const report = await importTable(context, requireResource(config, "books"), Buffer.from(file), {
      onWarning,
      ...options,
    });
    return { report, warnings, rows: await context.db.select().from(books).orderBy(books.rowId) };
  }
  return { site, importBooks };
}
