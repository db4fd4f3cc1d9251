import { AwsClient } from "aws4fetch";
import { DomUtils, parseDocument } from "htmlparser2";
import { AlmanacError } from "../errors/almanac-error";
import { errorCode } from "../errors/error-code";
import { say } from "../errors/say";
import { type Bytes, checkKey, chunksOf, type Storage } from "./storage";

export interface S3Settings {
  /** The bucket's address, with its name in the host or in the path. */
  url: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

/** What an upload holds in memory. S3 wants at least 5 MiB, and some services want all parts of one size. */
const PART_BYTES = 8 * 1024 * 1024;

type Xml = Parameters<typeof DomUtils.getElementsByTagName>[1];

const readXml = async (response: Response): Promise<Xml> => parseDocument(await response.text(), { xmlMode: true });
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
  const client = new AwsClient({ ...account, service: "s3", retries: 3 });
  const bucket = url.replace(/\/$/, "");

  /** Gives `undefined` where the key is not there. */
  async function ask(key: string, query: Record<string, string>, init: RequestInit): Promise<Response | undefined> {
    const address = `${bucket}/${key}?${new URLSearchParams(query)}`.replace(/\?$/, "");
    const response = await client.fetch(address, { ...init, cache: "no-store" }).catch((error: unknown) => {
      const reason = errorCode(error) ?? String(error);
      throw new AlmanacError("unavailable", say("The file storage cannot be reached ({reason}).", { reason }));
    });
    if (response.ok) return response;
    const code = textIn(await readXml(response), "Code");
    if (code === "NoSuchKey") return undefined;
    throw refusal(code || String(response.status));
  }

  async function send(...request: Parameters<typeof ask>): Promise<{ xml: Xml; headers: Headers }> {
    const response = await ask(...request);
    if (!response) throw refusal("NoSuchKey");
    const xml = await readXml(response);
    // Joining the parts of an upload can fail after the status has been sent.
    if (textIn(xml, "Error")) throw refusal(textIn(xml, "Code"));
    return { xml, headers: response.headers };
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
      const headers = range && { range: `bytes=${range.start}-${range.end}` };
      const response = await ask(checkKey(key), {}, { headers });
      if (!response) return undefined;
      return { body: response.body ?? new Blob().stream(), length: Number(response.headers.get("content-length")) };
    },
    async delete(key) {
      await (await ask(checkKey(key), {}, { method: "DELETE" }))?.arrayBuffer();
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
