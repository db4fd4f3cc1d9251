import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { parseId } from "../../schema/row";
import type { Upload } from "./upload";

const cutOff = (): AlmanacError => new AlmanacError("invalid", say("The upload was cut off before its end."));

/** Never cancels the body: that would close the connection before the sender has heard why. */
async function* chunksOfBody({ body }: Request, announced: number | undefined): AsyncIterable<Uint8Array> {
  const reader = body?.getReader();
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => Promise.reject(cutOff()));
    if (done) break;
    size += value.length;
    yield value;
  }
  if (size < (announced ?? 0)) throw cutOff();
}

/** The body is the file, and the address has its name. */
export function readUpload(request: Request): Upload {
  if (request.headers.get("content-type")?.toLowerCase().startsWith("multipart/"))
    throw new AlmanacError("invalid", say("Send the file itself as the body, not a form."));
  const query = new URL(request.url).searchParams;
  const size = Number(request.headers.get("content-length")) || undefined;
  const folder = query.get("folderId");
  return {
    name: query.get("name") ?? "",
    accept: acceptParameter(query),
    // What is no id is left for the upload to refuse.
    folderId: folder ? (parseId(folder) ?? NaN) : undefined,
    size,
    bytes: chunksOfBody(request, size),
  };
}

function acceptParameter(query: URLSearchParams): string[] | undefined {
  const accept = query.get("accept");
  // A plus that was not escaped, as in image/svg+xml, arrives as a space.
  return accept ? accept.split(",").map((type) => type.trim().replaceAll(" ", "+")) : undefined;
}
