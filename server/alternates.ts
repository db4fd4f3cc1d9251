import "server-only";
import config from "almanac-cms/site-config";
import { getTableName } from "drizzle-orm";
import type { Metadata } from "next";
import { rowsOfRecords } from "@/lib/content/reads/record-rows";
import { alternatePaths, liveLocales, pathsOf } from "@/lib/features/sitemap/live-locales";
import { resourceOfTable } from "@/lib/model/config/find-resource";
import type { ContentTable } from "@/lib/schema/table-info";
import { pathsFor } from "../lib/content/addresses/site-paths";
import { requestEngine } from "./engine";
import { pageLocale } from "./locale";

/** The canonical and hreflang links of a page that exists in every locale, or in some. */
export async function pageAlternates(
  pathIn: (locale: string) => string,
  locales: readonly string[] = config.locales,
): Promise<Metadata["alternates"]> {
  return { canonical: pathIn(await pageLocale()), languages: alternatePaths({ config }, locales, pathIn) };
}

/** The same for a record's page, which names only the locales in which the record is live. */
export async function recordAlternates(table: ContentTable, id: number): Promise<Metadata["alternates"]> {
  const engine = await requestEngine();
  const resource = resourceOfTable(config, getTableName(table));
  if (!resource.sitePath) return undefined;
  engine.reads?.add(resource.tableName, [id]);
  const live = liveLocales(engine, (await rowsOfRecords(engine, resource, [id])).get(id) ?? []);
  return pageAlternates(
    pathsOf(
      await pathsFor(
        engine,
        resource,
        live.map(({ row }) => row),
      ),
      live,
      engine.now(),
    ),
    live.map(({ locale }) => locale),
  );
}
