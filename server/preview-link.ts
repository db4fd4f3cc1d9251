import "server-only";
import config from "almanac-cms/site-config";
import { onFrontEnd } from "@/lib/base/network/front-ends";
import type { PathValues } from "@/lib/base/network/match-path";
import { withBase } from "@/lib/base/network/mount-paths";
import { LINK_COOKIE } from "@/lib/features/preview/cookies";
import { linkOfToken } from "@/lib/features/preview/links";
import { requestEngine } from "./engine";
import { linkPage } from "./front-end";
import { linkSecret, setPreviewCookie } from "./preview";

const PRIVATE = { "cache-control": "private, no-store", "x-robots-tag": "noindex, nofollow" };
const PAGE = { ...PRIVATE, "content-type": "text/html; charset=utf-8" };

const GONE = `<!doctype html><html lang="en" style="color-scheme: light dark">
<meta name="viewport" content="width=device-width"><title>Preview not available</title>
<body style="font-family: system-ui, sans-serif; text-align: center; padding: 20vh 1rem">
<h1>This preview link no longer works</h1><p>It has expired or was revoked. Ask its sender for a new one.</p>`;

/**
 * Moves the token from the address into a cookie, so that the preview holds while browsing and no link passes it on. A
 * front end cannot see that cookie, and is shown in a frame.
 */
export async function openPreviewLink(request: Request, { token = "" }: PathValues): Promise<Response> {
  const link = await linkOfToken(await requestEngine(), token, linkSecret());
  const first = link && onFrontEnd(config, link.path);
  if (first) {
    const followed = onFrontEnd(config, new URL(request.url).searchParams.get("to") ?? "");
    return new Response(await linkPage(link, followed ?? first), { headers: PAGE });
  }
  // Any other whole address is on a host that has been taken off the list.
  if (!link?.path.startsWith("/")) return new Response(GONE, { status: 410, headers: PAGE });
  await setPreviewCookie({ name: LINK_COOKIE, value: token });
  return new Response(null, { status: 303, headers: { ...PRIVATE, location: withBase(link.path) } });
}
