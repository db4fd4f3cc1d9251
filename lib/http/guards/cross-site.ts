import { API_PATH, API_ROOT, AUTH_PATH, isUnder } from "../../base/network/mount-paths";
import { SESSION_COOKIE } from "../auth/auth-names";
import { type Asked, pathOf } from "./asked";

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

/** The host of the page that sent a request, if that is a page of this site under any of its names. No page can forge these headers. */
export function ownOriginHost(headers: Asked["headers"], siteUrl: string): string | undefined {
  const origin = headers.get("origin") ?? "";
  if (!URL.canParse(origin)) return undefined;
  const { host, protocol } = new URL(origin);
  if (origin === siteUrl) return host;
  // Anyone on the network can write a page that claims the site's name over plain HTTP.
  if (protocol !== "https:" && `https://${host}` === siteUrl) return undefined;
  return host && [headers.get("host"), headers.get("x-forwarded-host")].includes(host) ? host : undefined;
}

export const isFromOtherSite = (headers: Asked["headers"], siteUrl: string): boolean =>
  headers.get("origin") !== null && !ownOriginHost(headers, siteUrl);

/** Whether another site may have made a browser send this write. A browser names the origin of each. */
export function isCrossSiteWrite(asked: Asked, siteUrl: string): boolean {
  const { method, headers } = asked;
  if (SAFE_METHODS.has(method)) return false;
  const path = pathOf(asked);
  // The REST API takes no cookies.
  if (isUnder(API_PATH, path) || ownOriginHost(headers, siteUrl)) return false;
  if (headers.get("cookie")?.includes(`${SESSION_COOKIE}=`)) return true;
  // Without a session, signing in and actions still need the check. A site's own routes under /api decide for themselves.
  const isRoute = [API_ROOT, "/api"].some((root) => isUnder(root, path));
  return headers.get("origin") !== null && (!isRoute || isUnder(AUTH_PATH, path));
}
