import { setTimeout as wait } from "node:timers/promises";
import { AwsV4Signer } from "aws4fetch";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import { say } from "../../base/errors/say";

export interface S3Account {
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

export interface S3Request {
  method?: string;
  headers?: Record<string, string>;
  body?: Uint8Array<ArrayBuffer> | string;
}

export const ATTEMPTS = 4;
const FIRST_PAUSE_MS = 50;

/** As when the service closes an idle connection just as it is used again. */
const PASSING_FAULTS = [
  "ECONNRESET",
  "ECONNABORTED",
  "ECONNREFUSED",
  "EPIPE",
  "ETIMEDOUT",
  "EAI_AGAIN",
  "UND_ERR_SOCKET",
];

export const isPassingFault = (error: unknown): boolean => PASSING_FAULTS.includes(errorCode(error) ?? "");

export const unreachable = (error: unknown): AlmanacError =>
  new AlmanacError(
    "unavailable",
    say("The file storage cannot be reached ({reason}).", { reason: errorCode(error) ?? String(error) }),
  );

async function fetchSigned(account: S3Account, address: string, request: S3Request): Promise<Response> {
  const signer = new AwsV4Signer({
    ...account,
    ...request,
    method: request.method ?? "GET",
    service: "s3",
    url: address,
  });
  const { url, method, headers } = await signer.sign();
  // Not as a Request: Next's fetch would make a stream of its body, which goes out with no Content-Length.
  // The signal keeps Next from answering a second attempt with the first one's failure.
  const { signal } = new AbortController();
  return fetch(url.href, { method, headers, body: request.body, cache: "no-store", signal });
}

/** Tries again if the service is busy, or if the connection breaks before `read` is done with the answer. */
export async function requestS3<Result>(
  account: S3Account,
  address: string,
  request: S3Request,
  read: (response: Response) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const isLast = attempt === ATTEMPTS;
    try {
      const response = await fetchSigned(account, address, request);
      if (isLast || (response.status < 500 && response.status !== 429)) return await read(response);
      await response.arrayBuffer();
    } catch (error) {
      if (error instanceof AlmanacError) throw error;
      if (isLast || !isPassingFault(error)) throw unreachable(error);
    }
    await wait(Math.random() * FIRST_PAUSE_MS * 2 ** attempt);
  }
}
