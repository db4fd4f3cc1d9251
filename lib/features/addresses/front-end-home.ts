import { onFrontEnd } from "../../base/network/front-ends";
import type { Config } from "../../model/types";

/**
 * Where a locale's site begins, if that is on a front end: at the first of `sitePages`, else at the page of a single
 * record, else at the root of the first resource's host.
 */
export function frontEndHome(config: Config, locale: string): string | undefined {
  if (config.frontEnds.length === 0) return undefined;
  const paged = config.resources.filter(({ sitePath }) => sitePath);
  const single = paged.find(({ isSingle }) => isSingle);
  const sample = (single ?? paged[0])?.sitePath?.({ id: 1, locale, slug: "", path: "" }) ?? config.frontEnds[0];
  const listed = config.sitePages?.(locale)[0];
  const page = onFrontEnd(config, listed ?? sample ?? "");
  return page && (listed || single ? page.href : `${page.origin}/`);
}
