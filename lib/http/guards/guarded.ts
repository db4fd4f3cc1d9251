import type { RequestListener, ServerResponse } from "node:http";
import { ADMIN_PATH, isUnder, withoutBase } from "../../base/network/mount-paths";
import { policyWithoutNonce } from "./content-policy";
import { guard, type GuardSettings } from "./guard";

async function send(refusal: Response, response: ServerResponse): Promise<void> {
  const body = await refusal.text();
  response.writeHead(refusal.status, Object.fromEntries(refusal.headers)).end(body);
}

/** In an app without Almanac's proxy, Next would put the policy of its configuration over the stricter one set here. */
function keepNonce(response: ServerResponse, weaker: string): void {
  const setHeader = response.setHeader.bind(response);
  response.setHeader = (name, value) => (value === weaker ? response : setHeader(name, value));
}

/** The guards before Next, where they also cover what is answered ahead of it. An answer from the cache passed them when it was made. */
export function guarded(next: RequestListener, settings: GuardSettings): RequestListener {
  return (request, response) => {
    const { method = "", url = "", headers } = request;
    const get = (name: string): string | null => headers[name]?.toString() ?? null;
    const address = withoutBase(url) ?? url;
    const { refusal, forApp, forClient } = guard({ method, url: address, headers: { get } }, settings);
    response.setHeaders(forClient);
    if (refusal) return void send(refusal, response);
    for (const [name, value] of forApp) headers[name] = value;
    if (isUnder(ADMIN_PATH, address)) keepNonce(response, policyWithoutNonce(settings));
    next(request, response);
  };
}
