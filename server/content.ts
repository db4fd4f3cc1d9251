import "server-only";
import { getTableName } from "drizzle-orm";
import { type Reader, reader } from "@/lib/content/reads/reader";
import { noteContent } from "@/lib/features/messages/note-content";
import { resourceOfTable } from "@/lib/model/config/find-resource";
import type { Viewpoint } from "@/lib/model/publishing/read-scope";
import type { Row } from "@/lib/schema/row";
import type { ContentTable } from "@/lib/schema/table-info";
import { requestEngine } from "./engine";
import { currentPreview } from "./preview";
import { prober } from "./probe";

/** Typed reads of a table for a page: `await content(books).list({ locale })`. They follow the request's preview. */
export function content<Table extends ContentTable>(table: Table): Reader<Table> {
  const open = async (options: Viewpoint = {}): Promise<Reader<Table>> =>
    reader(await requestEngine(), table, (await currentPreview(options.locale))?.modes);

  async function noted<Item>(items: Item[]): Promise<Item[]> {
    const user = await prober();
    if (!user) return items;
    const resource = resourceOfTable(user.config, getTableName(table));
    return items.map((item) => item && (noteContent(user, resource, item as object as Row) as Item));
  }

  return {
    async list(options) {
      const page = await (await open(options)).list(options);
      return { ...page, items: await noted(page.items) };
    },
    get: async (id, options) => (await noted([await (await open(options)).get(id, options)]))[0],
    getMany: async (ids, options) => noted(await (await open(options)).getMany(ids, options)),
    first: async (options) => (await noted([await (await open(options)).first(options)]))[0],
    count: async (options) => (await open(options)).count(options),
  };
}
