// A front end is a site on another origin that shows Almanac's content.
import { PREVIEW_PARAMETER } from "../../client/protocol";

export interface FrontEndSettings {
  frontEnds: readonly string[];
}

export const isWholeAddress = (address: string): boolean => /^https?:\/\//i.test(address) && URL.canParse(address);

/** An address that lies on one of the front ends, without any token or password that it may carry. */
export function onFrontEnd({ frontEnds }: FrontEndSettings, address: string): URL | undefined {
  const url = isWholeAddress(address) ? new URL(address) : undefined;
  if (!url || !frontEnds.includes(url.origin)) return undefined;
  if (url.searchParams.has(PREVIEW_PARAMETER)) url.searchParams.delete(PREVIEW_PARAMETER);
  return Object.assign(url, { username: "", password: "" });
}

export function withToken(page: URL, token: string): string {
  const url = new URL(page);
  url.searchParams.set(PREVIEW_PARAMETER, token);
  return url.href;
}

/** A front end's page may do all that it does in a tab, but cannot send the admin elsewhere. */
export const FRAME_SANDBOX =
  "allow-scripts allow-same-origin allow-forms allow-modals allow-downloads allow-popups allow-popups-to-escape-sandbox";

export interface PagePlace {
  /** None for a bare path, which may be meant for the site itself or for any front end. */
  origin: string | undefined;
  /** With its query and its fragment. */
  path: string;
}

/** Nothing for an address on a host that is none of Almanac's business. */
export function pagePlace(settings: FrontEndSettings, address: string): PagePlace | undefined {
  if (/^\/(?![/\\])/.test(address)) return { origin: undefined, path: address };
  const url = onFrontEnd(settings, address);
  return url && { origin: url.origin, path: url.pathname + url.search + url.hash };
}
