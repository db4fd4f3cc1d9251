import type { RequestListener } from "node:http";

/**
 * Discards the rest of a body that was refused halfway, as on a full disk. Node does so only for one that nobody has
 * begun to read, and the client's next request on that connection would never be read.
 */
export function drainingBodies(next: RequestListener): RequestListener {
  return (request, response) => {
    const { socket, method } = request;
    if (method === "GET") return next(request, response);
    response.once("finish", () => {
      if (request.complete) return;
      if (request.destroyed) socket.end();
      else request.unpipe().removeAllListeners("data").removeAllListeners("readable").resume();
    });
    next(request, response);
  };
}
