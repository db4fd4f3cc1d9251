import type { IncomingMessage, ServerResponse } from "node:http";

const INTERVAL_MS = 60_000;
const LEAST_BYTES = 1024;
/** For how many intervals the rest of a body that has been answered is still read. */
const INTERVALS_AFTER_ANSWER = 5;

/** A body may take as long as it needs, as long as it keeps coming. */
export function endIfStalled(request: IncomingMessage, response: ServerResponse): void {
  const { socket, headers } = request;
  if (!Number(headers["content-length"]) && !headers["transfer-encoding"]) return;
  let [heard, sinceAnswer] = [socket.bytesRead, 0];
  const timer = setInterval(() => {
    if (request.complete) return stop();
    // While the server is not reading, the client cannot send.
    const isComing = socket.isPaused() || socket.bytesRead - heard >= LEAST_BYTES;
    heard = socket.bytesRead;
    if (response.writableEnded) sinceAnswer++;
    if (isComing && sinceAnswer <= INTERVALS_AFTER_ANSWER) return;
    // Past the response, which its handler may still write to.
    if (!response.headersSent) socket.write("HTTP/1.1 408 Request Timeout\r\nConnection: close\r\n\r\n");
    socket.destroy();
  }, INTERVAL_MS).unref();
  function stop(): void {
    clearInterval(timer);
    socket.off("close", stop);
  }
  request.once("end", stop);
  socket.once("close", stop);
}
