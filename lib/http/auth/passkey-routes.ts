import { attemptsAt } from "../../features/sign-in/attempts";
import { passkeyName } from "../../features/sign-in/passkeys";
import { signInMethods } from "../../features/sign-in/settings";
import { isPasswordOf } from "../../features/users/passwords";
import { type BetterAuth, openBetterAuth } from "./better-auth";
import { type AuthCall, type AuthRoutes, keptAuth, limited, refusal, textOf, withOnlyCookie } from "./route";

const CHALLENGE_COOKIE = "passkey";

async function open(call: AuthCall, origin: string): Promise<BetterAuth> {
  const { passkey } = await import("@better-auth/passkey");
  return openBetterAuth(call, [
    passkey({
      origin,
      rpID: new URL(origin).hostname,
      rpName: call.engine.config.name,
      // With the device's PIN or fingerprint, a passkey is two factors.
      authenticatorSelection: { residentKey: "required", userVerification: "required" },
      advanced: { webAuthnChallengeCookie: CHALLENGE_COOKIE },
    }),
  ]);
}

const route = (answer: (call: AuthCall, auth: BetterAuth) => Promise<Response>): AuthRoutes[string] => ({
  method: "POST",
  async answer(call) {
    const origin = signInMethods(call.engine.config, call.url).passkeyOrigin;
    if (!origin) return refusal(403, "no_passkeys");
    return answer(call, await keptAuth(call, "passkeys", Infinity, () => open(call, origin)));
  },
});

/** A passkey goes round the code, so whoever has yet to set that up cannot add one. */
const adding = (answer: (call: AuthCall, auth: BetterAuth, email: string) => Promise<Response>): AuthRoutes[string] =>
  route(async (call, auth) => {
    const session = await call.session();
    return session && !session.mustEnrol ? answer(call, auth, session.actor.email) : refusal(401, "signed_out");
  });

export const passkeyRoutes: AuthRoutes = {
  "passkeys/begin": adding(({ engine, headers, body }, auth, email) =>
    limited(engine, attemptsAt("signed-in", email), 400, async () =>
      (await isPasswordOf(engine.db, email, textOf(body.password)))
        ? auth.ask(headers, "passkey/generate-register-options")
        : refusal(400, "INVALID_PASSWORD"),
    ),
  ),
  "passkeys/add": adding(async ({ headers, body }, auth) => {
    const name = passkeyName.safeParse(body.name).data;
    if (!name) return refusal(422, "bad_name");
    return auth.ask(headers, "passkey/verify-registration", { response: body.response, name });
  }),
  "sign-in/passkey/begin": route((call, auth) =>
    auth.ask(withOnlyCookie(call, CHALLENGE_COOKIE), "passkey/generate-authenticate-options"),
  ),
  "sign-in/passkey": route(async ({ headers, body: { response } }, auth) => {
    // better-auth puts it into a query as it is.
    const isWellFormed = /^[\w-]+$/.test(textOf((response as { id?: unknown } | null)?.id));
    return isWellFormed
      ? auth.ask(headers, "passkey/verify-authentication", { response })
      : refusal(401, "PASSKEY_NOT_FOUND");
  }),
};
