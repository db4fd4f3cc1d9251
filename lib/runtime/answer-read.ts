import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { errorCode } from "../errors/error-code";
import { log } from "../logging/log";

/** Answers a request that has no body with a plain handler, without Next. */
export async function answerRead(
  handler: (request: Request) => Promise<Response>,
  { method, url, headersDistinct }: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  try {
    const headers = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
      name,
      values.join(", "),
    ]);
    const response = await handler(new Request(`http://localhost${url}`, { method, headers }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    if (!response.body) outgoing.end();
    else if (outgoing.destroyed) await response.body.cancel();
    else await pipeline(Readable.fromWeb(response.body as ReadableStream), outgoing);
  } catch (error) {
    // A visitor who leaves during a download is no fault.
    if (errorCode(error) !== "ERR_STREAM_PREMATURE_CLOSE") log.error({ err: error }, "An answer broke off.");
    outgoing.destroy();
  }
}
