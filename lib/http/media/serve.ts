import contentDisposition from "content-disposition";
import { eq } from "drizzle-orm";
import parseRange from "range-parser";
import { say } from "../../base/errors/say";
import { MEDIA_PATH, routePath } from "../../base/network/mount-paths";
import { makeRendition, renditionKey } from "../../features/media/make-rendition";
import { openOriginal } from "../../features/media/open-original";
import { isSealed } from "../../features/media/seal";
import { parseRenditionName, PREVIEW_SIZES } from "../../features/media/urls";
import type { Engine } from "../../model/types";
import { isImage } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { parseId } from "../../schema/row";
import { problem, problemFor } from "../rest/responses";

/** What a browser shows without running anything. All else, SVG included, is a download when it is opened. */
const SHOWN_INLINE = /^(image\/(jpeg|a?png|webp|avif|gif)$|audio\/|video\/)/;

const headersFor = (etag: string): Record<string, string> => ({
  etag: `"${etag}"`,
  "cache-control": "public, max-age=31536000, immutable, no-transform",
  "x-content-type-options": "nosniff",
  // Should an upload be opened as a document after all, it has no script and no origin.
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; media-src 'self'; sandbox",
  "access-control-allow-origin": "*",
});

function isUnchanged(request: Request, etag: string | undefined): boolean {
  const known = request.headers.get("if-none-match")?.split(",") ?? [];
  return known.some((tag) => ["*", etag].includes(tag.trim().replace(/^W\//, "")));
}

/** Several ranges at once, or a range of other bytes than these, are answered with the whole file. */
function wantedRange(
  { headers, method }: Request,
  size: number,
  etag: string | undefined,
): parseRange.Range | "beyond" | undefined {
  const header = headers.get("range");
  if (method !== "GET" || !header?.startsWith("bytes=") || (headers.get("if-range") ?? etag) !== etag) return undefined;
  // A suffix that is longer than the file means all of it.
  if (Number(/^bytes=-(\d+)$/.exec(header)?.[1]) > size) return undefined;
  const ranges = parseRange(size, header, { combine: true });
  if (ranges === -1) return "beyond";
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}

async function serveOriginal(engine: Engine, request: Request, key: string): Promise<Response | undefined> {
  if (!/^[\da-f]{32}$/.test(key)) return undefined;
  const [record] = await engine.db.select().from(media).where(eq(media.key, key));
  if (!record) return undefined;
  const { name, type, size } = record;
  const common = headersFor(key);
  if (isUnchanged(request, common.etag)) return new Response(null, { status: 304, headers: common });
  const range = wantedRange(request, size, common.etag);
  if (range === "beyond")
    return problem(416, say("This file has {size} bytes.", { size }), {
      headers: { "content-range": `bytes */${size}` },
    });
  return new Response(request.method === "HEAD" ? null : await openOriginal(engine, record, range), {
    status: range ? 206 : 200,
    headers: {
      ...common,
      "accept-ranges": "bytes",
      "content-type": type === "text/plain" ? "text/plain; charset=utf-8" : type,
      "content-length": String(range ? range.end - range.start + 1 : size),
      "content-disposition": contentDisposition(name, {
        type: SHOWN_INLINE.test(type) ? "inline" : "attachment",
        fallback: name.replace(/[^ -~]/gu, "_"),
      }),
      ...(range && { "content-range": `bytes ${range.start}-${range.end}/${size}` }),
    },
  });
}

async function serveRendition(
  engine: Engine,
  request: Request,
  [idText, proof = "", name = ""]: string[],
): Promise<Response | undefined> {
  const [id, wanted] = [parseId(idText), parseRenditionName(name)];
  if (!id || !wanted) return undefined;
  const { framing, size } = wanted;
  const [record] = await engine.db.select().from(media).where(eq(media.id, id));
  if (!record || !isImage(record) || !isSealed(record, framing, proof)) return undefined;
  const common = headersFor(`${proof}-${name}`);
  if (isUnchanged(request, common.etag)) return new Response(null, { status: 304, headers: common });

  // What was made under an earlier configuration is still served, but only the present sizes are made.
  let found = await engine.storage.get(renditionKey(record, framing, size));
  if (!found) {
    const sizes = [...Object.values(engine.config.media.sizes), ...Object.values(PREVIEW_SIZES)];
    if (
      !sizes.some(
        (known) => known.width === size.width && ("height" in known ? known.height : undefined) === size.height,
      )
    )
      return undefined;
    const bytes = await makeRendition(engine, record, framing, size);
    found = { body: new Blob([bytes]).stream(), length: bytes.length };
  }
  if (request.method === "HEAD") await found.body.cancel();
  return new Response(request.method === "HEAD" ? null : found.body, {
    headers: { ...common, "content-type": "image/webp", "content-length": String(found.length) },
  });
}

/** Answers GET and HEAD under `/media`. It asks for no rights: an address cannot be guessed, and having it is enough. */
export async function serveMedia(engine: Engine, request: Request): Promise<Response> {
  const pathname = routePath(request);
  const segments = pathname.slice(MEDIA_PATH.length + 1).split("/");
  try {
    const response =
      (segments.length === 2 && (await serveOriginal(engine, request, segments[0] ?? ""))) ||
      (segments.length === 3 && (await serveRendition(engine, request, segments)));
    return response || problem(404, say("There is nothing at {pathname}.", { pathname }));
  } catch (error) {
    return problemFor(error);
  }
}
