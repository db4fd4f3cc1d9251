import type { BetterAuthPlugin } from "better-auth";
import { APIError, getOAuthState } from "better-auth/api";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { z } from "zod";
import { log } from "../../base/logging/log";
import { AUTH_PATH, canonicalPath } from "../../base/network/mount-paths";
import { admit } from "../../features/sign-in/admit";
import { type Claims, type Identity, identityOf } from "../../features/sign-in/identity";
import type { SignInProvider } from "../../model/config/sign-in-settings";
import { type AuthSettings, type BetterAuth, openBetterAuth, secondFactorPlugin } from "./better-auth";

const TIMEOUT_MS = 10_000;

const discoverySchema = z.object({
  issuer: z.string(),
  userinfo_endpoint: z.url().optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).default(["client_secret_basic"]),
});

async function fetchJson(address: string, headers: Record<string, string> = {}): Promise<Claims> {
  const response = await fetch(address, { headers, cache: "no-store", signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${address} answered ${response.status}.`);
  return (await response.json()) as Claims;
}

/** better-auth has checked the ID token by now. Many providers keep the address or the groups out of it. */
async function readIdentity(
  provider: SignInProvider,
  userInfoAddress: string | undefined,
  { idToken, accessToken }: { idToken: string; accessToken?: string },
): Promise<Identity> {
  const claims = JSON.parse(Buffer.from(idToken.split(".")[1] ?? "", "base64url").toString()) as Claims;
  const identity = identityOf(provider, [claims]);
  if (!userInfoAddress || (identity.email && (identity.groups || !provider.groups))) return identity;
  const more = await fetchJson(userInfoAddress, { authorization: `Bearer ${accessToken}` });
  if (more.sub !== claims.sub) throw new Error("The provider's user info is about another user than its ID token.");
  return identityOf(provider, [claims, more]);
}

/** better-auth asks for a code only after a password. */
function codeAfterProvider(plugin: BetterAuthPlugin): BetterAuthPlugin {
  const matcher = ({ path }: { path?: string }): boolean => path === "/callback/:id";
  return { ...plugin, hooks: { after: plugin.hooks?.after?.map((hook) => ({ ...hook, matcher })) } };
}

/** Returns to the page at which the sign-in began, as better-auth's own failures do. */
async function turnBack(error: string): Promise<never> {
  const location = new URL((await getOAuthState())?.errorURL ?? "");
  location.searchParams.set("error", error);
  throw new APIError("FOUND", undefined, { location: location.href });
}

/** better-auth waits for a provider as it starts, so each has an instance of its own, on which nothing else depends. */
export async function openProvider(
  settings: AuthSettings,
  name: string,
  provider: SignInProvider,
): Promise<BetterAuth> {
  const { engine, url } = settings;
  const { issuer = "", clientId = "", clientSecret, scopes = ["openid", "email", "profile"] } = provider;
  const bare = (address: string): string => address.replace(/\/$/, "");
  const discoveryUrl = `${bare(issuer)}/.well-known/openid-configuration`;
  const found = discoverySchema.parse(await fetchJson(discoveryUrl));
  if (bare(found.issuer) !== bare(issuer)) throw new Error(`${discoveryUrl} names the issuer ${found.issuer}.`);
  const takesBasic = found.token_endpoint_auth_methods_supported.includes("client_secret_basic");

  const plugin = genericOAuth({
    config: [
      {
        providerId: name,
        discoveryUrl,
        clientId,
        clientSecret,
        authentication: clientSecret && takesBasic ? "basic" : "post",
        scopes: [...scopes],
        redirectURI: url + canonicalPath(`${AUTH_PATH}/callback/${name}`),
        requireIdTokenVerification: true,
        disableSignUp: true,
        accountSubject: ({ profile }) => String(profile.id),
        async getUserInfo({ idToken, accessToken }) {
          if (!idToken) return null;
          const identity = await readIdentity(provider, found.userinfo_endpoint, { idToken, accessToken }).catch(
            (err: unknown) => void log.error({ err }, `The provider "${name}" did not say who signed in.`),
          );
          if (!identity) return null;
          const outcome = await admit(engine, [name, provider], identity);
          if ("email" in outcome) return { id: identity.subject, email: outcome.email, emailVerified: false };
          log.warn({ subject: identity.subject, groups: identity.groups }, `Refused at "${name}": ${outcome.refusal}.`);
          return turnBack(outcome.refusal);
        },
      },
    ],
  });
  return openBetterAuth(settings, [
    plugin,
    ...(provider.asksSecondFactor ? [] : [codeAfterProvider(secondFactorPlugin(engine))]),
  ]);
}
