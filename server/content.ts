import "server-only";
import { type Reader, reader } from "@/lib/content/reader";
import type { Viewpoint } from "@/lib/publishing/read-scope";
import type { ContentTable } from "@/lib/schema/table-info";
import { requestEngine } from "./engine";
import { currentPreview } from "./preview";

/** Typed reads of a table for a page: `await content(books).list({ locale })`. They follow the request's preview. */
export function content<Table extends ContentTable>(table: Table): Reader<Table> {
  const open = async (options: Viewpoint = {}): Promise<Reader<Table>> =>
    reader(await requestEngine(), table, (await currentPreview(options.locale))?.modes);
  return {
    list: async (options) => (await open(options)).list(options),
    get: async (id, options) => (await open(options)).get(id, options),
    count: async (options) => (await open(options)).count(options),
  };
}
