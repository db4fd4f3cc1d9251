import type { RequestListener } from "node:http";
import { log } from "../../base/logging/log";

/** Links carry their secrets in the query, and previews and uploads in the path, where a mistyped one is as telling. */
const withoutSecrets = (url = ""): string =>
  url.replace(/\?.*/s, "").replace(/^(\/+(?:api\/+preview|media)\/).*/is, "$1…");

/** Logs every request at the level `request`, and otherwise only those that fail. */
export function loggingRequests(next: RequestListener): RequestListener {
  return (request, response) => {
    const [start, { method, url }] = [performance.now(), request];
    response.once("close", () => {
      const level = response.statusCode >= 500 ? "error" : "request";
      if (!log.isLevelEnabled(level)) return;
      const ms = Math.round((performance.now() - start) * 10) / 10;
      log[level](
        { method, path: withoutSecrets(url), status: response.statusCode, ms, id: request.headers["x-request-id"] },
        "request",
      );
    });
    next(request, response);
  };
}
