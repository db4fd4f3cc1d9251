import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import S3rver from "s3rver";

/**
 * s3rver behind a front that insists on Content-Length, as AWS and MinIO do. Each request takes the first of `faults`:
 * "reset" before any answer, "cut" half way through it, or "busy".
 */
export async function startS3() {
  const directory = await mkdtemp(join(tmpdir(), "almanac-test-"));
  const host = "127.0.0.1";
  const store = new S3rver({
    address: host,
    port: 0,
    silent: true,
    directory,
    configureBuckets: [{ name: "uploads" }],
  });
  const { port } = await store.run();
  const faults = [];
  const stored = [];

  const front = createServer(async (incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const fault = faults.shift();
    if (fault === "reset") return incoming.socket.resetAndDestroy();
    const body = await buffer(incoming);
    const refuse = (status, code) => outgoing.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    if (fault === "busy") return refuse(503, "SlowDown");
    if (/PUT|POST/.test(method) && !headers["content-length"]) return refuse(411, "MissingContentLength");
    if (method === "PUT") stored.push(path);
    const [answer] = await once(request({ host, port, method, path, headers, agent: false }).end(body), "response");
    const bytes = await buffer(answer);
    outgoing.writeHead(answer.statusCode, { ...answer.headers, connection: "keep-alive" });
    if (fault === "cut") outgoing.write(bytes.subarray(0, bytes.length / 2), () => outgoing.destroy());
    else outgoing.end(bytes);
  }).listen(0, host);
  await once(front, "listening");

  return {
    faults,
    /** The addresses that were put. */
    stored,
    variables: {
      ALMANAC_S3_URL: `http://${host}:${(front.address() as { port: number }).port}/uploads`,
      ALMANAC_S3_ACCESS_KEY_ID: "S3RVER",
      ALMANAC_S3_SECRET_ACCESS_KEY: "S3RVER",
    },
    async stop() {
      front.close().closeAllConnections();
      await store.close();
      await rm(directory, { recursive: true });
    },
  };
}
