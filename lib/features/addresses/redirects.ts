// The redirects that editors add.
import { and, isNull, ne } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { internalPath } from "../../base/domains/addresses";
import { say } from "../../base/errors/say";
import { pagePlace } from "../../base/network/front-ends";
import { resource } from "../../model/resources/resource";
import type { Config, Context, ResourceDefinition, ResourceOptions } from "../../model/types";
import type { RedirectTable } from "../../schema/redirects";
import type { ContentTable } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { normalPath } from "./patterns";

export const MAX_HOPS = 10;

/** A redirect from an address without a locale holds in every locale. */
export function withoutLocale(config: Config, path: string): { locale: string | undefined; rest: string } {
  const [, first = "", rest = ""] = /^\/([^/]*)(.*)$/s.exec(path) ?? [];
  return config.locales.includes(first) ? { locale: first, rest: rest || "/" } : { locale: undefined, rest: path };
}

/** As it is stored and compared. Letters are left readable. */
function readable(address: string): string {
  const path = normalPath(address);
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** The values of `from` that hold for a path, the more specific first. */
export const sourcesOf = (config: Config, path: string): string[] =>
  unique([path, withoutLocale(config, path).rest].map(readable));

export const isOnSite = (address: string): boolean => /^\/(?![/\\])/.test(address);

/** An address on this site that names no locale leads to the reader's. */
export function inLocale(config: Config, address: string, locale: string): string {
  const needsLocale = isOnSite(address) && !withoutLocale(config, normalPath(address)).locale;
  return needsLocale ? `/${locale}${address.replace(/^\/(?=$|[?#])/, "")}` : address;
}

/** A redirect's target, with those parameters of the request that it does not set itself. */
export function withQueryOf(to: string, asked: URLSearchParams): string {
  const target = new URL(to, "http://site.invalid");
  const own = new Set(target.searchParams.keys());
  for (const [name, value] of asked) if (!own.has(name)) target.searchParams.append(name, value);
  return isOnSite(to) ? target.href.slice(target.origin.length) : target.href;
}

async function comesBack(
  { config, db }: Context,
  table: RedirectTable,
  { id, from, to }: Partial<RedirectTable["$inferSelect"]>,
): Promise<boolean> {
  const passed = new Set<string>();
  for (let targets = [to ?? ""]; targets.length > 0;) {
    const sources = targets
      .flatMap((target) => pagePlace(config, internalPath(config, target))?.path ?? [])
      .flatMap((target) => sourcesOf(config, target))
      .filter((source) => !passed.has(source));
    if (sources.includes(from ?? "")) return true;
    for (const source of sources) passed.add(source);
    const next = await db
      .select({ to: table.to })
      .from(table)
      .where(and(anyOf(table.from, sources), isNull(table.deletedAt), ne(table.id, id ?? 0)));
    targets = next.map((redirect) => redirect.to);
  }
  return false;
}

/** Registers a `redirectTable`. Its records are listed, scheduled and imported like any others. */
export function redirectResource(given: ContentTable, options: ResourceOptions = {}): ResourceDefinition {
  const table = given as RedirectTable;
  const own = resource(table, {
    holdsRedirects: true,
    fields: {
      from: { unique: true, help: "A path such as /old-offers. Without a locale, it holds in every locale." },
      to: { type: "url", help: "A path on this site, or a whole address." },
      permanent: { help: "Search engines then replace the old address. One with an end is never permanent." },
    },
    hooks: {
      beforeSave: ({ values: { from } }) =>
        from && isOnSite(from) && !/[?#]/.test(from) ? { from: readable(from) } : undefined,
    },
    async validate(row, context) {
      if (!isOnSite(row.from ?? "") || /[?#]/.test(row.from ?? ""))
        return { from: say("This must be a path that begins with / and has no ? or #.") };
      if (!isOnSite(row.to ?? "") && !/^https?:\/\//i.test(row.to ?? ""))
        return { to: say("This must begin with /, http:// or https://.") };
      return { to: (await comesBack(context, table, row)) && say("This leads back to where it begins.") };
    },
  });
  return { table, options: { ...own.options, ...options } };
}
