import { DomUtils, parseDocument } from "htmlparser2";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { ATTEMPTS, isPassingFault, requestS3, type S3Account, type S3Request, unreachable } from "./s3-request";
import { type ByteRange, type Bytes, checkKey, chunksOf, type Storage } from "./storage";

export interface S3Settings extends S3Account {
  /** The bucket's address, with its name in the host or in the path. */
  url: string;
}

/** What an upload holds in memory. S3 wants at least 5 MiB, and some services want all parts of one size. */
const PART_BYTES = 8 * 1024 * 1024;

type Xml = Parameters<typeof DomUtils.getElementsByTagName>[1];
type Answer = { xml: Xml; headers: Headers };

const readXml = async (response: Response): Promise<Xml> => parseDocument(await response.text(), { xmlMode: true });
const readAnswer = async (response: Response): Promise<Answer> => ({
  xml: await readXml(response),
  headers: response.headers,
});
const textIn = (xml: Xml, tag: string): string =>
  DomUtils.textContent(DomUtils.getElementsByTagName(tag, xml, true, 1));

const refusal = (reason: string): AlmanacError =>
  new AlmanacError("unavailable", say("The file storage refused the request ({reason}).", { reason }));

/** Only the last part is short, and it may be empty. */
async function* partsOf(bytes: Bytes): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let [held, size] = [[] as Uint8Array[], 0];
  for await (const chunk of chunksOf(bytes)) {
    held.push(chunk);
    size += chunk.length;
    if (size < PART_BYTES) continue;
    let rest = Buffer.concat(held);
    for (; rest.length >= PART_BYTES; rest = rest.subarray(PART_BYTES)) yield rest.subarray(0, PART_BYTES);
    [held, size] = [[rest], rest.length];
  }
  yield Buffer.concat(held);
}

export function s3Storage({ url, ...account }: S3Settings): Storage {
  const bucket = url.replace(/\/$/, "");

  /** Gives `undefined` where the key is not there. */
  function ask<Result>(
    key: string,
    query: Record<string, string>,
    request: S3Request,
    read: (response: Response) => Promise<Result>,
  ): Promise<Result | undefined> {
    const address = `${bucket}/${key}?${new URLSearchParams(query)}`.replace(/\?$/, "");
    return requestS3(account, address, request, async (response) => {
      if (response.ok) return read(response);
      const code = textIn(await readXml(response), "Code");
      if (code === "NoSuchKey") return undefined;
      throw refusal(code || String(response.status));
    });
  }

  async function send(key: string, query: Record<string, string>, request: S3Request): Promise<Answer> {
    const answer = await ask(key, query, request, readAnswer);
    if (!answer) throw refusal("NoSuchKey");
    // Joining the parts of an upload can fail after the status has been sent.
    if (textIn(answer.xml, "Error")) throw refusal(textIn(answer.xml, "Code"));
    return answer;
  }

  const download = (key: string, range?: ByteRange, etag?: string | null): Promise<Response | undefined> => {
    const headers = { ...(range && { range: `bytes=${range.start}-${range.end}` }), ...(etag && { "if-match": etag }) };
    return ask(key, {}, { headers }, async (response) => response);
  };

  /** Goes on from where it was if the connection breaks, as long as the object is the same. */
  function resuming(key: string, first: Response, { start, end }: ByteRange): ReadableStream<Uint8Array> {
    let [reader, attempts] = [first.body?.getReader(), 1];
    async function next(): Promise<Uint8Array | undefined> {
      try {
        return (await reader?.read())?.value;
      } catch (error) {
        if (attempts++ === ATTEMPTS || !isPassingFault(error)) throw unreachable(error);
        const rest = await download(key, { start, end }, first.headers.get("etag"));
        if (rest?.status !== 206) throw unreachable(error);
        reader = rest.body?.getReader();
        return next();
      }
    }
    return new ReadableStream({
      async pull(stream) {
        const chunk = await next();
        if (!chunk) return stream.close();
        start += chunk.length;
        stream.enqueue(chunk);
      },
      cancel: () => reader?.cancel(),
    });
  }

  return {
    async put(key, bytes) {
      checkKey(key);
      let uploadId: string | undefined;
      const sent: string[] = [];
      try {
        for await (const body of partsOf(bytes)) {
          if (!uploadId && body.length < PART_BYTES) return void (await send(key, {}, { method: "PUT", body }));
          if (body.length === 0) continue;
          uploadId ??= textIn((await send(key, { uploads: "" }, { method: "POST" })).xml, "UploadId");
          const partNumber = String(sent.length + 1);
          const { headers } = await send(key, { partNumber, uploadId }, { method: "PUT", body });
          sent.push(`<Part><PartNumber>${partNumber}</PartNumber><ETag>${headers.get("etag")}</ETag></Part>`);
        }
        const body = `<CompleteMultipartUpload>${sent.join("")}</CompleteMultipartUpload>`;
        if (uploadId) await send(key, { uploadId }, { method: "POST", body });
      } catch (error) {
        // The first failure is the one to report. Parts that stay behind are no object, and nothing can read them.
        if (uploadId) await send(key, { uploadId }, { method: "DELETE" }).catch(() => {});
        throw error;
      }
    },
    async get(key, range) {
      const response = await download(checkKey(key), range);
      if (!response) return undefined;
      const [start, length] = [range?.start ?? 0, Number(response.headers.get("content-length"))];
      return { body: resuming(key, response, { start, end: start + length - 1 }), length };
    },
    async delete(key) {
      await ask(checkKey(key), {}, { method: "DELETE" }, readAnswer);
    },
    async *list(prefix = "") {
      for (let marker: string | undefined = ""; marker !== undefined;) {
        const { xml }: { xml: Xml } = await send("", { prefix, ...(marker && { marker }) }, {});
        const objects = DomUtils.getElementsByTagName("Contents", xml).map((entry) => ({
          key: textIn(entry, "Key"),
          size: Number(textIn(entry, "Size")),
          modifiedAt: new Date(textIn(entry, "LastModified")),
        }));
        yield* objects;
        marker = textIn(xml, "IsTruncated") === "true" ? objects.at(-1)?.key : undefined;
      }
    },
  };
}
