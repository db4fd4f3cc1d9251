import { and, gte, isNull, lt, not, sql } from "drizzle-orm";
import { domainOf, publicAddress } from "../../base/domains/addresses";
import { canonicalPath } from "../../base/network/mount-paths";
import { pathsFor } from "../../content/addresses/site-paths";
import { findResource } from "../../model/config/find-resource";
import { hasSeo } from "../../model/fields/seo-fields";
import { marketOf } from "../../model/localization/markets";
import { edgesOf } from "../../model/publishing/live-rule";
import { resolveScope } from "../../model/publishing/read-scope";
import { liveSource } from "../../model/timeline/live-source";
import type { Config, Engine, Resource } from "../../model/types";
import { columnOf, systemColumns } from "../../schema/table-info";
import { recordStates } from "../planning/record-states";
import { alternatePaths, indexable, liveLocales, pathsOf } from "./live-locales";

interface Entry {
  locale: string;
  path: string;
  changed?: Date;
  alternates: Record<string, string>;
}

const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
const PAGES = "pages";

/** A file may have 50,000 addresses and 50 MB, and each address names all the other locales. */
const idsPerFile = ({ config }: Engine): number =>
  Math.max(1, Math.min(2000, Math.floor(250_000 / config.locales.length ** 2)));

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const address = (origin: string, path: string): string => escape(new URL(canonicalPath(path), origin).href);

/** The origin whose sitemap this is, and the site's own. Outside a request, both are the one that is given. */
const originsOf = ({ place }: Engine, given: string): { here: string; own: string } =>
  place ?? { here: new URL(given).origin, own: new URL(given).origin };

/** A sitemap counts only for addresses on its own host. */
function localesAt(engine: Engine, origin: string): string[] {
  const { here, own } = originsOf(engine, origin);
  return engine.config.locales.filter((locale) => (domainOf(engine.config, locale) ?? own) === here);
}

function xml(lines: readonly string[]): Response {
  const body = ['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ""].join("\n");
  return new Response(body, {
    headers: { "content-type": "application/xml; charset=utf-8", "cache-control": "no-store" },
  });
}

/**
 * Lists the files: one for the site's own pages, and one for each stretch of ids in which something is live. A sitemap
 * counts only for addresses in its own folder and below, so they all lie at the root.
 */
export async function sitemapIndex(engine: Engine, origin: string): Promise<Response> {
  const { config, db } = engine;
  const [locales, { here }] = [localesAt(engine, origin), originsOf(engine, origin)];
  const files = config.sitePages && locales.length > 0 ? [PAGES] : [];
  for (const resource of config.resources.filter(
    ({ sitePath, source, isSingle }) => sitePath && !source && !(isSingle && isSitePage(config, sitePath)),
  )) {
    const part = sql<number>`${systemColumns(resource.table).id} / ${sql.raw(String(idsPerFile(engine)))}`;
    const parts = new Set<number>();
    for (const locale of locales) {
      const { from, where } = liveSource(engine, resource, resolveScope(config, { locale }, engine.now()), "whole");
      const found = await db.execute<{ part: number }>(
        sql`select distinct ${part} as part from ${from} where ${and(where, hasSeo(resource) ? not(columnOf(resource.table, "noindex")) : undefined)}`,
      );
      for (const one of found) parts.add(one.part);
    }
    files.push(...[...parts].sort((a, b) => a - b).map((found) => `${resource.name}-${found}`));
  }
  return xml([
    `<sitemapindex ${NAMESPACE}>`,
    ...files.map(
      (file) => `<sitemap><loc>${address(here, `/sitemap.xml?file=${encodeURIComponent(file)}.xml`)}</loc></sitemap>`,
    ),
    "</sitemapindex>",
  ]);
}

/** A single record's page, such as the home page, may be among the site's own already. */
function isSitePage({ sitePages, globalLocale: locale }: Config, sitePath: NonNullable<Resource["sitePath"]>): boolean {
  return sitePages?.(locale).includes(sitePath({ id: 1, locale, slug: "", path: "" })) ?? false;
}

function pageEntries(engine: Engine): Entry[] | undefined {
  const { locales, sitePages } = engine.config;
  if (!sitePages) return undefined;
  return locales.flatMap((locale) =>
    sitePages(locale).map((path, n) => ({
      locale,
      path,
      alternates: alternatePaths(engine, locales, (other) => sitePages(other)[n] ?? path),
    })),
  );
}

async function recordEntries(engine: Engine, file: string): Promise<Entry[] | undefined> {
  const [, name = "", part] = /^(.+)-(\d{1,7})$/.exec(file) ?? [];
  const resource = findResource(engine.config, name);
  if (!resource?.sitePath || resource.source) return undefined;
  const { id, deletedAt } = systemColumns(resource.table);
  const [first, last] = [0, 1].map((side) => sql`${(Number(part) + side) * idsPerFile(engine)}::bigint`);
  const records = await recordStates(
    engine.db,
    resource,
    and(gte(id, first), lt(id, last), isNull(deletedAt)),
    undefined,
    ["noindex"],
  );
  const pathOf = await pathsFor(engine, resource, [...records.values()].flat());
  return [...records.values()].flatMap((rows) => {
    const live = indexable(resource, liveLocales(engine, rows));
    const pathIn = pathsOf(pathOf, live, engine.now());
    const alternates = alternatePaths(
      engine,
      live.map(({ locale }) => locale),
      pathIn,
    );
    // A page also changes when one of its record's windows opens or closes on its market's clock.
    const ready = rows.filter((row) => row.publishReady !== false);
    return live.map(({ locale, row }) => {
      const passed = edgesOf(ready, marketOf(engine.config, locale)).filter((edge) => edge <= engine.now().getTime());
      return {
        locale,
        path: pathIn(locale),
        alternates,
        changed: new Date(Math.max(row.updatedAt.getTime(), ...passed)),
      };
    });
  });
}

/** The addresses that are live at this instant, each with its other locales. */
export async function sitemapFile(engine: Engine, origin: string, fileName: string): Promise<Response> {
  const file = fileName.endsWith(".xml") ? fileName.slice(0, -".xml".length) : "";
  const entries = file === PAGES ? pageEntries(engine) : await recordEntries(engine, file);
  if (!entries) return new Response("There is no such sitemap.\n", { status: 404 });
  const [locales, { own }] = [localesAt(engine, origin), originsOf(engine, origin)];
  const whole = (path: string): string => address(own, publicAddress(engine.config, path));
  const urls = entries
    .filter(({ locale }) => locales.includes(locale))
    .map(({ path, changed, alternates }) => {
      const links = Object.entries(alternates).map(
        ([language, other]) => `<xhtml:link rel="alternate" hreflang="${language}" href="${whole(other)}"/>`,
      );
      return `<url><loc>${whole(path)}</loc>${changed ? `<lastmod>${changed.toISOString()}</lastmod>` : ""}${links.join("")}</url>`;
    });
  return xml([`<urlset ${NAMESPACE} xmlns:xhtml="http://www.w3.org/1999/xhtml">`, ...urls, "</urlset>"]);
}
