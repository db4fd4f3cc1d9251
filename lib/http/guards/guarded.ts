import type { RequestListener, ServerResponse } from "node:http";
import { withoutBase } from "../../base/network/mount-paths";
import { guard, type GuardSettings } from "./guard";

async function send(refusal: Response, response: ServerResponse): Promise<void> {
  const body = await refusal.text();
  response.writeHead(refusal.status, Object.fromEntries(refusal.headers)).end(body);
}

/** The guards before Next, where they also cover what is answered ahead of it. An answer from the cache passed them when it was made. */
export function guarded(next: RequestListener, settings: GuardSettings): RequestListener {
  return (request, response) => {
    const { method = "", url = "", headers } = request;
    const get = (name: string): string | null => headers[name]?.toString() ?? null;
    const { refusal, forApp, forClient } = guard({ method, url: withoutBase(url) ?? url, headers: { get } }, settings);
    response.setHeaders(forClient);
    if (refusal) return void send(refusal, response);
    for (const [name, value] of forApp) headers[name] = value;
    next(request, response);
  };
}
