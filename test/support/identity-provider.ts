import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

export const CLIENT = { clientId: "almanac", clientSecret: "the client's secret: 100% made up" };

/** A real provider of OpenID Connect on this machine. Whoever comes to it is `person`, or is refused if there is none. */
export async function startIdentityProvider() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  const idp = {
    issuer,
    person: undefined,
    isDown: false,
    /** Without `claimsInToken`, the ID token has only the subject, as the standard has it. */
    register(redirectUris, { claimsInToken = false } = {}) {
      const provider = new Provider(issuer, {
        clients: [{ client_id: CLIENT.clientId, client_secret: CLIENT.clientSecret, redirect_uris: redirectUris }],
        jwks: { keys: [key] },
        cookies: { keys: ["the key of the provider's cookies"] },
        claims: { email: ["email", "email_verified"], profile: ["name", "groups", "realm_access"] },
        conformIdTokenClaims: !claimsInToken,
        pkce: { required: () => true },
        features: { devInteractions: { enabled: false } },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_, accountId) => ({ accountId, claims: () => idp.person }),
      });
      const answer = provider.callback();
      server.removeAllListeners("request").on("request", async (request, response) => {
        if (idp.isDown) return void response.writeHead(503).end();
        if (!request.url.startsWith("/interaction/")) return answer(request, response);
        if (!idp.person) return provider.interactionFinished(request, response, { error: "access_denied" });
        const accountId = idp.person.sub;
        const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId });
        grant.addOIDCScope("openid email profile");
        const result = { login: { accountId }, consent: { grantId: await grant.save() } };
        await provider.interactionFinished(request, response, result);
      });
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return idp;
}
