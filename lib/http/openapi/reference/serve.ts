import { readFile } from "node:fs/promises";
import { REFERENCE_PATH, routePath } from "../../../base/network/mount-paths";
import { packageFile } from "../../../base/network/package-file";
import { answerOf, isNotModified } from "../../../model/cache/answer";
import type { Engine } from "../../../model/types";
import { PAGE_SCRIPT, PAGE_STYLES, referencePage } from "./page";

type Site = Pick<Engine, "config" | "root">;

/** RapiDoc sets styles on its elements, so only those may be inline. */
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'";

/** Read when it is asked for, so that no bundle holds it. */
const packaged =
  (path: string) =>
  ({ root }: Site): Promise<Buffer> =>
    readFile(/* turbopackIgnore: true */ packageFile(root, path));

const SCRIPT = "text/javascript; charset=utf-8";

const FILES = new Map<string, [type: string, read: (site: Site) => string | Promise<Buffer>]>([
  ["", ["text/html; charset=utf-8", ({ config }) => referencePage(config.name)]],
  ["/page.css", ["text/css; charset=utf-8", () => PAGE_STYLES]],
  ["/page.js", [SCRIPT, () => PAGE_SCRIPT]],
  ["/rapidoc.js", [SCRIPT, packaged("rapidoc/dist/rapidoc-min.js")]],
  ["/inter.woff2", ["font/woff2", packaged("@fontsource-variable/inter/files/inter-latin-wght-normal.woff2")]],
]);

/** The reference page and all that it loads. */
export async function serveReference(site: Site, request: Request): Promise<Response> {
  const file = FILES.get(routePath(request).slice(REFERENCE_PATH.length));
  if (!file) return new Response("Not found", { status: 404 });
  const [type, read] = file;
  const answer = answerOf(200, {}, Buffer.from(await read(site)));
  const headers = {
    "content-type": type,
    etag: answer.etag,
    "cache-control": "no-cache",
    "content-security-policy": POLICY,
  };
  return isNotModified(answer, request.headers.get("if-none-match"))
    ? new Response(null, { status: 304, headers })
    : new Response(new Uint8Array(answer.body), { headers });
}
