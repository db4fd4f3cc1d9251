import type { RequestListener } from "node:http";
import { API_PATH, withBase } from "../../base/network/mount-paths";
import { createApi } from "../../http/rest/api";
import type { Engine } from "../../model/types";
import { answerPlainly } from "./answer-plainly";

const WRITES = new Set(["POST", "PUT", "PATCH", "DELETE"]);

/** Answers the REST API's writes itself: Next's handling of a request costs about as much as the write. */
export function answeringApiWrites(next: RequestListener, engine: Engine, siteUrl: string): RequestListener {
  const api = createApi(engine);
  return (request, response) =>
    WRITES.has(request.method ?? "") && request.url?.startsWith(withBase(`${API_PATH}/`))
      ? void answerPlainly(api, request, response, siteUrl)
      : next(request, response);
}
