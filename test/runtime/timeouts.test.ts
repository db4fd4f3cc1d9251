import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../../lib/host/runtime/listen";

const MINUTE = 60_000;
const PIECE = "x".repeat(2048);

/** A request whose body is still to come, to a server whose clock the test moves. */
async function beginUpload(length: number) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const { server, serve } = await listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => void (vi.useRealTimers(), server.close().closeAllConnections()));
  serve(() => {});
  const client = connect(server.address().port, "127.0.0.1").on("error", () => {});
  client.write(`POST / HTTP/1.1\r\nHost: here\r\nConnection: close\r\nContent-Length: ${length}\r\n\r\n`);
  const [request, response] = await once(server, "request");
  request.on("error", () => {});
  async function sendForAMinute(piece: string) {
    client.write(piece);
    await once(request, "data");
    await setImmediate();
    vi.advanceTimersByTime(MINUTE);
  }
  return { server, client, request, response, sendForAMinute };
}

test("an idle connection outlasts a load balancer's, and only the headers have a time limit", async () => {
  const { server } = await beginUpload(1);
  expect(server).toMatchObject({ keepAliveTimeout: 620_000, headersTimeout: MINUTE, requestTimeout: 0 });
});

test("an upload that keeps coming may take half an hour, and its answer longer", async () => {
  const { client, response, sendForAMinute } = await beginUpload(30 * PIECE.length);
  for (let minute = 0; minute < 30; minute++) await sendForAMinute(PIECE);
  vi.advanceTimersByTime(10 * MINUTE);
  response.end();
  expect(await text(client)).toMatch(/^HTTP\/1.1 200/);
});

test("a body that has slowed to a trickle gets a 408", async () => {
  const { client, sendForAMinute } = await beginUpload(1e6);
  await sendForAMinute(PIECE);
  await sendForAMinute("x");
  expect(await text(client)).toMatch(/^HTTP\/1.1 408/);
});

test("a body that the server is not reading yet is not stalled", async () => {
  const { client, request } = await beginUpload(2 ** 22);
  client.write(Buffer.alloc(2 ** 22));
  await once(request.socket, "pause");
  vi.advanceTimersByTime(10 * MINUTE);
  expect(await text(request)).toHaveLength(2 ** 22);
});
