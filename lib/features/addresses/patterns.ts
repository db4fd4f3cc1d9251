// `sitePath` leads from a record to an address. The way back is found by giving it marks and seeing where they land.
import { groupBy, unique } from "../../base/collections/group-by";
import { pagePlace } from "../../base/network/front-ends";
import type { Config, Resource } from "../../model/types";
import { parseId } from "../../schema/row";

const MARKS = { id: 2_147_480_001, slug: "almanacslugmark", path: "almanacpathmark" };

const PARTS = new Map([
  [String(MARKS.id), String.raw`(?<id>[1-9]\d{0,9})`],
  [MARKS.slug, "(?<slugs>[^/]+)"],
  [MARKS.path, "(?<slugs>.+)"],
]);

export interface Fit {
  resource: Resource;
  locale: string;
  id: number | undefined;
  /** Still encoded. */
  segments: string[];
}

interface Pattern extends Pick<Fit, "resource" | "locale"> {
  /** A front end's. None is the site's own. */
  origin: string | undefined;
  expression: RegExp;
}

/** Without its query, its fragment and a closing slash, and with each segment in one spelling. */
export function normalPath(address: string): string {
  const spelled = (segment: string): string => {
    try {
      return encodeURIComponent(decodeURIComponent(segment).normalize("NFC"));
    } catch {
      return segment;
    }
  };
  return address
    .replace(/[?#].*/s, "")
    .replace(/(?<=.)\/$/, "")
    .split("/")
    .map(spelled)
    .join("/");
}

function patternOf(config: Config, resource: Resource, locale: string): Pattern[] {
  const address = resource.source ? undefined : resource.sitePath?.({ ...MARKS, locale });
  const place = pagePlace(config, address ?? "");
  if (!place) return [];
  const pieces = normalPath(place.path).split(new RegExp(`(${[...PARTS.keys()].join("|")})`));
  const parts = pieces.flatMap((piece) => PARTS.get(piece)?.slice(0, 6) ?? []);
  // An address that names no record, or one part twice, cannot be read back.
  if (parts.length === 0 || unique(parts).length < parts.length) return [];
  const source = pieces.map((piece) => PARTS.get(piece) ?? piece.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join("");
  return [{ resource, locale, origin: place.origin, expression: new RegExp(`^${source}$`) }];
}

const known = new WeakMap<Config, Pattern[]>();

/**
 * The resources whose addresses look like a path: those on the front end that is named, or else the site's own and then
 * any front end's. Where the addresses do not tell locales apart, it takes the given one.
 */
export function fitsOf(config: Config, path: string, usual: string, frontEnd?: string): Fit[] {
  const patterns =
    known.get(config) ??
    config.resources
      .flatMap((resource) => config.locales.flatMap((locale) => patternOf(config, resource, locale)))
      .sort((a, b) => Number(Boolean(a.origin)) - Number(Boolean(b.origin)));
  known.set(config, patterns);
  const fits = patterns.flatMap(({ expression, origin, ...pattern }) => {
    const parts = frontEnd && origin !== frontEnd ? undefined : expression.exec(path)?.groups;
    return parts ? { ...pattern, id: parseId(parts.id), segments: parts.slugs?.split("/") ?? [] } : [];
  });
  return [...groupBy(fits, ({ resource }) => resource).values()].map(
    (own) => own.find(({ locale }) => locale === usual) ?? own[0],
  );
}
