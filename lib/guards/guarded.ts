import { randomBytes } from "node:crypto";
import type { RequestListener, ServerResponse } from "node:http";
import { CLIENT_ADDRESS_HEADER, clientAddress } from "../access/client-address";
import { MEDIA_PATH } from "../media/urls";
import type { Network } from "../network/networks";
import { REFERENCE_PATH } from "../openapi/reference/page";
import { contentPolicy, POLICY_HEADER, type PolicySources } from "./content-policy";
import { ownOriginHost } from "./cross-site";
import { pathOf, refusalOf } from "./refusal";
import { securityHeaders } from "./security-headers";

export interface GuardSettings {
  /** Where people reach the site. */
  url: string;
  trustedProxies: readonly Network[];
  policySources: PolicySources;
  dev: boolean;
}

/** Next keeps a header that is already set, over the one of a route. */
const hasOwnPolicy = (path: string): boolean =>
  [MEDIA_PATH, REFERENCE_PATH].some((own) => `${path}/`.startsWith(`${own}/`));

async function send(refusal: Response, response: ServerResponse): Promise<void> {
  const body = await refusal.text();
  response.writeHead(refusal.status, Object.fromEntries(refusal.headers)).end(body);
}

/** Stands before Next, so that no page, action or route can forget a guard. An answer from the cache passed it when it was made. */
export function guarded(next: RequestListener, settings: GuardSettings): RequestListener {
  const { url, trustedProxies, policySources } = settings;
  const always = securityHeaders(url);
  return (request, response) => {
    const { headers, socket } = request;
    response.setHeaders(always);
    const refusal = refusalOf(request, url);
    if (refusal) return void send(refusal, response);

    const forwardedFor = String(headers["x-forwarded-for"] ?? "");
    headers[CLIENT_ADDRESS_HEADER] = clientAddress(socket.remoteAddress ?? "", forwardedFor, trustedProxies) ?? "";
    // Next checks an action's origin against this, and would refuse the site's own behind a proxy that renames the host.
    const originHost = ownOriginHost(headers, url);
    if (originHost) headers["x-forwarded-host"] = originHost;
    // Next takes the nonce for its scripts from the request.
    const policy = (headers[POLICY_HEADER] = contentPolicy(policySources, randomBytes(16).toString("hex"), settings));
    if (!hasOwnPolicy(pathOf(request))) response.setHeader(POLICY_HEADER, policy);
    next(request, response);
  };
}
