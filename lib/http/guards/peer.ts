// Next tells a route nothing of the socket, and passes on whatever X-Forwarded-For the client wrote. Node shows each
// request to subscribers first, so the peer is noted there, under a mark that no client knows.
import { randomUUID } from "node:crypto";
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { AUTH_PATH } from "../../base/network/mount-paths";
import type { Network } from "../../base/network/networks";
import { clientAddress } from "./client-address";

const PEER_HEADER = "x-almanac-peer";

/** Gives the function that tells whom a request to sign in comes from, where that can be known. */
export function watchPeers(proxies: readonly Network[]): (headers: Headers) => string | undefined {
  const mark = randomUUID();
  subscribe("http.server.request.start", (message) => {
    const { url, headers, socket } = (message as { request: IncomingMessage }).request;
    if (url?.includes(AUTH_PATH)) headers[PEER_HEADER] = `${mark} ${socket.remoteAddress}`;
  });
  return (headers) => {
    const [noted, peer] = headers.get(PEER_HEADER)?.split(" ") ?? [];
    const hops = headers.get("x-forwarded-for")?.split(",") ?? [];
    if (noted === mark && peer) return clientAddress(peer, hops.join(), proxies);
    // A host that calls the app as a function has no socket. Naming proxies says that one of them wrote the last hop.
    return proxies.length > 0 ? clientAddress(hops.pop() ?? "", hops.join(), proxies) : undefined;
  };
}
