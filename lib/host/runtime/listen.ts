import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import type { Settings } from "./settings";
import { endIfStalled } from "./stalled-bodies";

export interface Listener {
  server: Server;
  /** Until this is called, every request is told to try again. */
  serve: (handler: RequestListener) => void;
  close: () => Promise<void>;
}

const GRACE_MS = 3000;

const TIMEOUTS = {
  // A load balancer must be the one to close an idle connection, or it sends a request into one that is closing.
  // Google's keeps them longest, for 600 s.
  keepAliveTimeout: 620_000,
  headersTimeout: 60_000,
  // It would cut off a slow upload that is still coming.
  requestTimeout: 0,
};

const starting: RequestListener = (_request, response) => {
  response.writeHead(503, { "content-type": "text/plain; charset=utf-8", "retry-after": "2", refresh: "2" });
  response.end("Almanac is starting.\n");
};

function explain(error: unknown, { host, port }: Settings): AlmanacError {
  const reasons: Partial<Record<string, string>> = {
    EADDRINUSE: `Port ${port} on ${host} is in use. Stop what is using it, or set PORT to another.`,
    EACCES: `This user may not listen on port ${port}. Set PORT to 1024 or above.`,
  };
  const code = errorCode(error) ?? "";
  return new AlmanacError(
    "unavailable",
    reasons[code] ?? `Cannot listen on ${host}:${port} (${code}). Check ALMANAC_HOST.`,
  );
}

/** Takes the port before anything slow begins, so that a busy one is reported at once. */
export async function listen(settings: Settings): Promise<Listener> {
  let handler = starting;
  const server = createServer(TIMEOUTS, (request, response) => {
    endIfStalled(request, response);
    handler(request, response);
  });
  await once(server.listen(settings.port, settings.host), "listening").catch((error: unknown) => {
    throw explain(error, settings);
  });

  return {
    server,
    serve: (next) => (handler = next),
    close: () =>
      new Promise((resolve) => {
        // Requests under way get a moment to finish. An upgraded socket, such as hot reload's, would never end.
        setTimeout(resolve, GRACE_MS);
        setInterval(() => server.closeIdleConnections(), 50).unref();
        server.close(() => resolve());
      }),
  };
}
