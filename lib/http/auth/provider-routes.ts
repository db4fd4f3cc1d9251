import { log } from "../../base/logging/log";
import { ADMIN_PATH, canonicalPath } from "../../base/network/mount-paths";
import { providerNamed } from "../../features/sign-in/settings";
import type { BetterAuth } from "./better-auth";
import { CHALLENGE_COOKIE } from "./code-routes";
import { type AuthCall, type AuthRoutes, cookieName, keptAuth } from "./route";

/** So long after a provider has gone down, the browser may still be sent to it. */
const DISCOVERY_MS = 60_000;

/** Every outcome leads to the sign-in page, which checks `next` and goes on to it. */
function signInPage(query: Record<string, string | null | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value.slice(0, 2000)]] : []));
  return canonicalPath(`${ADMIN_PATH}/sign-in${given.length > 0 ? `?${new URLSearchParams(given)}` : ""}`);
}

function redirect(location: string, cookiesOf?: Response): Response {
  const headers = new Headers({ location, "cache-control": "no-store" });
  for (const cookie of cookiesOf?.headers.getSetCookie() ?? []) headers.append("set-cookie", cookie);
  return new Response(null, { status: 302, headers });
}

const route = (answer: (call: AuthCall, auth: BetterAuth, name: string) => Promise<Response>): AuthRoutes[string] => ({
  method: "GET",
  async answer(call) {
    const { provider: name = "" } = call.params;
    const provider = providerNamed(call.engine.config, name);
    const failure = (error: string): Response => redirect(signInPage({ next: call.query.get("next"), error }));
    if (!provider) return failure("unknown_provider");
    const open = async (): Promise<BetterAuth> =>
      (await import("./provider-client")).openProvider(call, name, provider);
    try {
      return await answer(call, await keptAuth(call, `provider ${name}`, DISCOVERY_MS, open), name);
    } catch (err) {
      log.error({ err }, `Signing in with the provider "${name}" failed.`);
      return failure("provider_down");
    }
  },
});

export const providerRoutes: AuthRoutes = {
  // A link leads here. The content policy's `form-action` would stop a form's redirect to the provider.
  "sign-in/with/:provider": route(async ({ headers: given, query, url }, auth, provider) => {
    const headers = new Headers(given);
    headers.set("origin", url);
    headers.set("content-type", "application/json");
    const page = url + signInPage({ next: query.get("next") });
    const response = await auth.ask(headers, "sign-in/social", { provider, callbackURL: page, errorCallbackURL: page });
    if (!response.ok) throw new Error(`better-auth answered ${response.status}.`);
    return redirect(((await response.json()) as { url: string }).url, response);
  }),
  "callback/:provider": route(async ({ headers, query, url }, auth, provider) => {
    const response = await auth.ask(headers, `callback/${provider}?${query}`);
    const location = response.headers.get("location");
    if (!location) throw new Error(`better-auth answered ${response.status}.`);
    const said = new URL(location, url).searchParams;
    if (query.has("error"))
      log.warn({ error: query.get("error"), detail: query.get("error_description") }, `"${provider}" refused.`);
    const challenge = `${cookieName(url, CHALLENGE_COOKIE)}=2fa-`;
    const needsCode = response.headers.getSetCookie().some((cookie) => cookie.startsWith(challenge));
    return redirect(
      signInPage({ next: said.get("next"), error: said.get("error"), step: needsCode ? "code" : null }),
      response,
    );
  }),
};
