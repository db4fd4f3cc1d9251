import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const accept = (response: ServerResponse) => void response.end("Thanks");

/** An HTTP server on loopback that keeps what it is sent. Replace `respond` to make it misbehave. */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const headers = request.headers as Record<string, string>;
    receiver.requests.push({
      path: request.url,
      headers,
      body,
      id: headers["webhook-id"],
      ...JSON.parse(body || "{}"),
    });
    receiver.respond(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    requests: [],
    respond: accept,
    reset() {
      server.closeAllConnections();
      receiver.requests = [];
      receiver.respond = accept;
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
  return receiver;
}
