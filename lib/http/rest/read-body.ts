import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Values } from "../../schema/row";

export const MAX_BODY_BYTES = 1024 * 1024;

export const bodyTooLarge = (limit: number): AlmanacError =>
  new AlmanacError("too-large", say("This request's body can be at most {limit} MiB.", { limit: limit / 1024 / 1024 }));

/** Counts as it reads: a length header may be missing, or wrong. */
export async function readBytes(request: Request, limit = MAX_BODY_BYTES): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > limit) throw bodyTooLarge(limit);
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}

/** For a command that can do without a body, `optional` takes none as an empty object. */
export async function readBody(request: Request, { optional = false, limit = MAX_BODY_BYTES } = {}): Promise<Values> {
  const bytes = await readBytes(request, limit);
  if (optional && bytes.length === 0) return {};
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw invalidField("body", say("This is not JSON in UTF-8: {message}.", { message: (error as Error).message }));
  }
  if (typeof body !== "object" || body === null || Array.isArray(body)) {
    throw invalidField("body", say("This must be a JSON object."));
  }
  return body as Values;
}
