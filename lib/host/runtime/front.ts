import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { API_PATH, IS_LOCALIZED, MEDIA_PATH, withBase, withoutBase } from "../../base/network/mount-paths";
import { headersOf, type PlaceOf } from "../../http/domains/place";
import { serveMedia } from "../../http/media/serve";
import { corsHeaders } from "../../http/rest/cors";
import { visitorRead } from "../../http/rest/visitor-reads";
import { answerPlainly } from "./answer-plainly";
import { cachedPage, isDiverted, pageVary, visitorPageLocale } from "./page-cache";
import type { RunningServer } from "./running-server";
import { sendAnswer } from "./send-answer";

/** Answers visitors' reads ahead of Next, whose own cost for a request is many times theirs. Everything else goes on to it. */
export function inFrontOf(next: RequestListener, server: RunningServer, placeOf?: PlaceOf): RequestListener {
  const { engine } = server;
  const { config } = engine;
  const hasMiddleware = config.allPlugins.some(({ middleware }) => middleware);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const { headers } = request;
    const url = withoutBase(request.url ?? "") ?? "";
    if (url.startsWith(`${API_PATH}/`)) {
      const entry = hasMiddleware || headers.authorization !== undefined ? undefined : await visitorRead(engine, url);
      if (entry) await sendAnswer(engine, entry, request, response, corsHeaders(config, headers.origin));
      return entry !== undefined;
    }
    const place = placeOf?.(headersOf(request));
    const locale = IS_LOCALIZED && visitorPageLocale(config, request, place);
    const isShared = locale && !(await isDiverted(config, request, locale, place));
    const entry = isShared && (await cachedPage(server, request, next, place));
    if (entry) await sendAnswer(engine, entry, request, response, { vary: pageVary(place) });
    return Boolean(entry);
  }

  return (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") return next(request, response);
    // Next would drop their Content-Length.
    if (request.url?.startsWith(withBase(`${MEDIA_PATH}/`)))
      return void answerPlainly((asked) => serveMedia(engine, asked), request, response);
    // A failure is met again behind this, where it is logged and put into the reader's language.
    void answer(request, response)
      .catch(() => response.headersSent)
      .then((isAnswered) => isAnswered || next(request, response));
  };
}
