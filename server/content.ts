import "server-only";
import { getTableName } from "drizzle-orm";
import { type Reader, reader } from "@/lib/content/reads/reader";
import { noteContent } from "@/lib/features/messages/note-content";
import { pseudoRow } from "@/lib/features/preview/pseudo-locale";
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

  /** As an editor is to see them: in the pseudo-locale, or with a probe's notes. */
  async function shown<Item>(items: Item[], { locale }: Viewpoint = {}): Promise<Item[]> {
    const [user, isPseudo] = [await prober(), (await currentPreview(locale))?.modes.isPseudo];
    if (!user && !isPseudo) return items;
    const { config } = await requestEngine();
    const resource = resourceOfTable(config, getTableName(table));
    return items.map((item) => {
      const row = (item && isPseudo ? pseudoRow(config, resource, item) : item) as Row | undefined;
      return (row && user ? noteContent(user, resource, row) : row) as Item;
    });
  }

  return {
    async list(options) {
      const page = await (await open(options)).list(options);
      return { ...page, items: await shown(page.items, options) };
    },
    get: async (id, options) => (await shown([await (await open(options)).get(id, options)], options))[0],
    getMany: async (ids, options) => shown(await (await open(options)).getMany(ids, options), options),
    first: async (options) => (await shown([await (await open(options)).first(options)], options))[0],
    count: async (options) => (await open(options)).count(options),
  };
}
