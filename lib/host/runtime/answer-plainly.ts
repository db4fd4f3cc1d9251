import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { errorCode } from "../../base/errors/error-code";
import { log } from "../../base/logging/log";

function toRequest(incoming: IncomingMessage, outgoing: ServerResponse, origin: string): Request {
  const { method, url, headersDistinct } = incoming;
  const headers = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(name === "cookie" ? "; " : ", "),
  ]);
  if (method === "GET" || method === "HEAD") return new Request(origin + url, { method, headers });
  const leaving = new AbortController();
  outgoing.once("close", () => outgoing.writableFinished || leaving.abort());
  // Node takes any async iterable as a body, and reads it only as fast as the handler does.
  const body = { body: incoming as unknown as BodyInit, duplex: "half" };
  return new Request(origin + url, { method, headers, signal: leaving.signal, ...body });
}

/** Answers a request with a plain handler, without Next. */
export async function answerPlainly(
  handler: (request: Request) => Promise<Response>,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  origin = "http://localhost",
): Promise<void> {
  try {
    const response = await handler(toRequest(incoming, outgoing, origin));
    outgoing.writeHead(response.status, {
      ...Object.fromEntries(response.headers),
      "set-cookie": response.headers.getSetCookie(),
    });
    if (!response.body) outgoing.end();
    else if (outgoing.destroyed) await response.body.cancel();
    else await pipeline(Readable.fromWeb(response.body as ReadableStream), outgoing);
  } catch (error) {
    // A visitor who leaves during a download is no fault.
    if (errorCode(error) !== "ERR_STREAM_PREMATURE_CLOSE") log.error({ err: error }, "An answer broke off.");
    outgoing.destroy();
  }
}
