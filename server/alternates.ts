import "server-only";
import config from "almanac-cms/site-config";
import { getTableName } from "drizzle-orm";
import type { Metadata } from "next";
import { publicAddress } from "@/lib/base/domains/addresses";
import { rowsOfRecords } from "@/lib/content/reads/record-rows";
import { alternatePaths, indexable, liveLocales, pathsOf } from "@/lib/features/sitemap/live-locales";
import { resourceOfTable } from "@/lib/model/config/find-resource";
import type { ContentTable } from "@/lib/schema/table-info";
import { pathsFor } from "../lib/content/addresses/site-paths";
import { responsiveRenditions } from "../lib/features/media/urls";
import { titleOf } from "../lib/model/resources/fields-of";
import type { ImageValue } from "../lib/schema/media/value";
import type { Values } from "../lib/schema/row";
import { requestEngine, siteUrl } from "./engine";
import { pageLocale } from "./locale";

/** The canonical and hreflang links of a page that exists in every locale, or in some. */
export async function pageAlternates(
  pathIn: (locale: string) => string,
  locales: readonly string[] = config.locales,
): Promise<Metadata["alternates"]> {
  const addressIn = (locale: string): string => publicAddress(config, pathIn(locale));
  return { canonical: addressIn(await pageLocale()), languages: alternatePaths({ config }, locales, addressIn) };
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
    indexable(resource, live).map(({ locale }) => locale),
  );
}

/** A record's title, its links to other locales, and whatever its `seo()` columns say, for `generateMetadata`. */
export async function recordMetadata(table: ContentTable, item: { id: number }): Promise<Metadata> {
  const resource = resourceOfTable(config, getTableName(table));
  const values = item as Values & Partial<{ seoTitle: string; seoDescription: string; shareImage: ImageValue }>;
  const [title, description] = [values.seoTitle ?? titleOf(resource, values), values.seoDescription];
  const widest = values.shareImage && responsiveRenditions(values.shareImage, Object.values(config.media.sizes)).at(-1);
  // Next would put the base path in front of it once more.
  const images = widest && [{ ...widest, url: new URL(widest.url, siteUrl()), alt: values.shareImage?.alt }];
  return {
    title,
    alternates: await recordAlternates(table, item.id),
    openGraph: { title, ...(description && { description }), ...(images && { images }) },
    ...(description && { description }),
    ...(Boolean(values.noindex) && { robots: { index: false } }),
  };
}
