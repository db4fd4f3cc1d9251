import type { IncomingHttpHeaders } from "node:http";
import { AUTH_PATH, SESSION_COOKIE } from "../access/auth-names";
import { API_PATH } from "../delivery/route-table";

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

/** The host of the page that sent a request, if that is a page of this site under any of its names. No page can forge these headers. */
export function ownOriginHost(headers: IncomingHttpHeaders, siteUrl: string): string | undefined {
  const { origin = "" } = headers;
  if (!URL.canParse(origin)) return undefined;
  const { host, protocol } = new URL(origin);
  if (origin === siteUrl) return host;
  // Anyone on the network can write a page that claims the site's name over plain HTTP.
  if (protocol !== "https:" && `https://${host}` === siteUrl) return undefined;
  return host && [headers.host, headers["x-forwarded-host"]].includes(host) ? host : undefined;
}

/** Whether another site may have made a browser send this write. A browser names the origin of each. */
export function isCrossSiteWrite(method: string, path: string, headers: IncomingHttpHeaders, siteUrl: string): boolean {
  // The REST API takes no cookies.
  if (SAFE_METHODS.has(method) || path.startsWith(`${API_PATH}/`) || ownOriginHost(headers, siteUrl)) return false;
  if (headers.cookie?.includes(`${SESSION_COOKIE}=`)) return true;
  // Without a session, signing in and actions still need the check. A site's own routes under /api decide for themselves.
  return headers.origin !== undefined && (!path.startsWith("/api/") || path.startsWith(`${AUTH_PATH}/`));
}
