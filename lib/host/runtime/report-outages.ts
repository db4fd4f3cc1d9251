import type { RequestListener } from "node:http";
import { API_PATH, withBase } from "../../base/network/mount-paths";
import type { Connection } from "../../store/database/connect";

/**
 * Next answers 500 for whatever a page or a route throws, and does not say what that was. If the database was lost
 * meanwhile, it becomes a 503, which tells a crawler or a load balancer to come again. The REST API knows its causes.
 */
export function reportingOutages(next: RequestListener, wasLostSince: Connection["wasLostSince"]): RequestListener {
  return (request, response) => {
    if (request.url?.startsWith(withBase(`${API_PATH}/`))) return next(request, response);
    const start = performance.now();
    const writeHead = response.writeHead.bind(response) as (status: number, ...rest: unknown[]) => typeof response;
    response.writeHead = (status: number, ...rest: unknown[]) => {
      if (status !== 500 || !wasLostSince(start)) return writeHead(status, ...rest);
      response.setHeader("retry-after", "2");
      return writeHead(503, ...rest);
    };
    next(request, response);
  };
}
