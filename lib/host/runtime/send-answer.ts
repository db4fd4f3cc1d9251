import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { KEEP_HEADER } from "../../client/protocol";
import { type Answer, cacheControl, isNotModified, keepMs } from "../../model/cache/answer";
import type { Entry } from "../../model/cache/entry";
import type { Engine } from "../../model/types";

const LEAST_COMPRESSED_BYTES = 1024;

const compress = promisify(gzip);

/** `headers` depend on the request, and must name in `vary` what the answer does. */
export async function sendAnswer(
  engine: Engine,
  entry: Entry<Answer>,
  request: IncomingMessage,
  response: ServerResponse,
  headers: Record<string, string>,
): Promise<void> {
  const { value: answer } = entry;
  const sent: OutgoingHttpHeaders = Object.assign({}, answer.headers, headers);
  sent.vary = `${headers.vary}, accept-encoding`;
  sent.etag = answer.etag;
  const wantsGzip =
    answer.body.length >= LEAST_COMPRESSED_BYTES &&
    /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(request.headers["accept-encoding"] ?? "");
  const isKnown = isNotModified(answer, request.headers["if-none-match"]);
  const body = wantsGzip && !isKnown ? await (answer.gzipped ??= compress(answer.body)) : answer.body;
  sent["cache-control"] = cacheControl(engine, entry);
  sent[KEEP_HEADER] = keepMs(engine, entry);
  if (isKnown) return void response.writeHead(304, sent).end();
  if (wantsGzip) sent["content-encoding"] = "gzip";
  sent["content-length"] = body.length;
  response.writeHead(answer.status, sent).end(body);
}
