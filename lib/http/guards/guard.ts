import { randomBytes } from "node:crypto";
import {
  ADMIN_PATH,
  API_ROOT,
  IS_LOCALIZED,
  isUnder,
  MEDIA_PATH,
  REFERENCE_PATH,
  SERVICE_ROOT,
} from "../../base/network/mount-paths";
import type { PolicySources } from "../../model/config/settings";
import type { PlaceOf } from "../domains/place";
import { type Asked, askedOf, pathOf } from "./asked";
import { contentPolicy, nonceSource, POLICY_HEADER } from "./content-policy";
import { ownOriginHost } from "./cross-site";
import { refusalOf } from "./refusal";
import { securityHeaders } from "./security-headers";

export interface GuardSettings {
  /** The origin at which people reach the site. */
  url: string;
  /** On a domain, that is the origin which the guards defend. */
  placeOf?: PlaceOf;
  policySources: PolicySources;
  frontEnds?: readonly string[];
  dev: boolean;
}

export interface Verdict {
  /** If there is one, it is the answer. */
  refusal?: Response;
  /** Headers to put on the request, over whatever the client sent. */
  forApp: Map<string, string>;
  forClient: Map<string, string>;
}

/** In an app that Almanac is only mounted in, the other addresses are that app's business. */
const isGuarded = (asked: Asked): boolean =>
  IS_LOCALIZED || [ADMIN_PATH, API_ROOT, MEDIA_PATH].some((own) => isUnder(own, pathOf(asked)));

/** Only the admin and a preview link's page show a front end in a frame. */
function withFrames(asked: Asked, sources: PolicySources, frontEnds: readonly string[] = []): PolicySources {
  const isFraming = [ADMIN_PATH, `${SERVICE_ROOT}/preview`].some((own) => isUnder(own, pathOf(asked)));
  if (!isFraming || frontEnds.length === 0) return sources;
  return { ...sources, "frame-src": [...(sources["frame-src"] ?? []), ...frontEnds] };
}

/** Every guard, for one request. `almanac start`, the proxy and the mounted routes all ask this. */
export function guard(asked: Asked, { url: own, placeOf, policySources, frontEnds, dev }: GuardSettings): Verdict {
  const forApp = new Map<string, string>();
  if (!isGuarded(asked)) return { forApp, forClient: new Map() };
  const url = placeOf?.(asked.headers)?.here ?? own;
  const forClient = securityHeaders(url);
  const refusal = refusalOf(asked, url);
  if (refusal) return { refusal, forApp, forClient };

  // Next checks an action's origin against this, and would refuse the site's own behind a proxy that renames the host.
  const originHost = ownOriginHost(asked.headers, url);
  if (originHost) forApp.set("x-forwarded-host", originHost);
  // Next takes the nonce for its scripts from the request.
  const sources = withFrames(asked, policySources, frontEnds);
  const policy = contentPolicy(sources, nonceSource(randomBytes(16).toString("hex")), { dev });
  forApp.set(POLICY_HEADER, policy);
  // These have policies of their own, and Next keeps a header that is already set over the one of a route.
  if (![MEDIA_PATH, REFERENCE_PATH].some((own) => isUnder(own, pathOf(asked)))) forClient.set(POLICY_HEADER, policy);
  return { forApp, forClient };
}

/** Adds the headers that an answer does not have. It is copied, since a redirect's cannot be changed. */
export function withHeaders(answer: Response, headers: ReadonlyMap<string, string>): Response {
  const response = new Response(answer.body, answer);
  for (const [name, value] of headers) if (!response.headers.has(name)) response.headers.set(name, value);
  return response;
}

export async function answerGuarded(
  request: Request,
  settings: GuardSettings,
  answer: () => Promise<Response>,
): Promise<Response> {
  const { refusal, forClient } = guard(askedOf(request), settings);
  return withHeaders(refusal ?? (await answer()), forClient);
}
