import { KEEP_HEADER } from "../../client/protocol";
import { type Answer, answerOf, cacheControl, isNotModified, keepMs, sizeOfAnswer } from "../../model/cache/answer";
import type { Entry } from "../../model/cache/entry";
import { Reads } from "../../model/cache/reads";
import { onReplica } from "../../model/cache/replica";
import type { Engine } from "../../model/types";
import { findRoute } from "./route-table";

const HEADERS = { "content-type": "application/json", "x-content-type-options": "nosniff" };

/** The answer to a GET without a token, from the cache or into it. `undefined` if the route is not a public read. */
export async function visitorRead(engine: Engine, pathAndQuery: string): Promise<Entry<Answer> | undefined> {
  const { cache } = engine;
  const isKept = cache?.settings.keepsResponses;
  const kept = isKept ? cache.peek<Answer>(pathAndQuery, engine.now()) : undefined;
  if (kept) return kept;

  const { pathname, searchParams: query } = new URL(pathAndQuery, "http://localhost");
  const route = findRoute(engine.config, pathname);
  const read = route?.methods.GET?.read;
  if (!read) return undefined;
  const compute = (noting: Engine): Promise<Answer> =>
    onReplica(noting, async (reading) => {
      const body = await read({ engine: reading, actor: undefined, query, params: route.params });
      return answerOf(200, HEADERS, Buffer.from(JSON.stringify(body)));
    });
  if (cache) return cache.get(engine, { key: pathAndQuery, compute, sizeOf: sizeOfAnswer, isKept });
  // Without a server's cache, nothing says how long it holds.
  return { value: await compute(engine), reads: new Reads(), since: 0, from: 0, until: 0 };
}

export function toResponse(engine: Engine, entry: Entry<Answer>, request: Request): Response {
  const { value: answer } = entry;
  const kept = { "cache-control": cacheControl(engine, entry), [KEEP_HEADER]: String(keepMs(engine, entry)) };
  const headers = { ...HEADERS, etag: answer.etag, ...kept };
  return isNotModified(answer, request.headers.get("if-none-match"))
    ? new Response(null, { status: 304, headers })
    : new Response(new Uint8Array(answer.body), { headers });
}
