import { and, eq, inArray } from "drizzle-orm";
import { attemptsAt, refundAttempt, spendAttempt, oneUseOf } from "../../features/sign-in/attempts";
import { hashRecoveryCode, plainCode } from "../../features/sign-in/recovery-codes";
import { sessions, users, verifications } from "../../schema/access-tables";
import {
  type AuthCall,
  type AuthRoutes,
  cookieOf,
  limited,
  refusal,
  type Session,
  textOf,
  withOnlyCookie,
} from "./route";

/** Holds a sign-in that waits for its code. */
export const CHALLENGE_COOKIE = "two_factor";

/** Only to know whose attempts to count. better-auth checks the cookie's signature and its age. */
async function challengedAddress(call: AuthCall): Promise<string | undefined> {
  const identifier = /^2fa-[\w-]+/.exec(cookieOf(call, CHALLENGE_COOKIE) ?? "")?.[0] ?? "";
  const [user] = await call.engine.db
    .select({ email: users.email })
    .from(verifications)
    .innerJoin(users, eq(users.id, verifications.value))
    .where(eq(verifications.identifier, identifier));
  return user?.email;
}

/** better-auth would take a code as often as it is sent. */
async function checkAppCode(call: AuthCall, headers: Headers, email: string, code: string): Promise<Response> {
  const use = oneUseOf(email, code);
  if (!(await spendAttempt(call.engine, use))) return refusal(401, "code_used");
  const response = await call.auth.ask(headers, "two-factor/verify-totp", { code });
  if (!response.ok) await refundAttempt(call.engine, use);
  // The app's key was encrypted with another secret than the site has.
  return response.status === 500 ? refusal(409, "code_unreadable") : response;
}

async function signInWithCode(call: AuthCall): Promise<Response> {
  const email = await challengedAddress(call);
  if (!email) return refusal(401, "INVALID_TWO_FACTOR_COOKIE");
  const headers = withOnlyCookie(call, CHALLENGE_COOKIE);
  const code = plainCode(textOf(call.body.code));
  return limited(call.engine, attemptsAt("code", email), 401, () =>
    /^\d{6}$/.test(code)
      ? checkAppCode(call, headers, email, code)
      : call.auth.ask(headers, "two-factor/verify-backup-code", { code: hashRecoveryCode(code) }),
  );
}

/** The user's other sessions began without a code, and end. */
async function confirm(call: AuthCall, { userId, actor }: Session): Promise<Response> {
  const { db } = call.engine;
  const earlier = await db.select({ id: sessions.id }).from(sessions).where(eq(sessions.userId, userId));
  const isOn = (await db.$count(users, and(eq(users.id, userId), eq(users.twoFactorEnabled, true)))) > 0;
  if (isOn) return refusal(400, "TOTP_ALREADY_ENABLED");
  const response = await limited(call.engine, attemptsAt("code", actor.email), 401, () =>
    checkAppCode(call, call.headers, actor.email, plainCode(textOf(call.body.code))),
  );
  const ids = earlier.map(({ id }) => id);
  // better-auth has put a new session in the place of this one.
  if (response.ok) await db.delete(sessions).where(inArray(sessions.id, ids));
  return response;
}

/** These are all that someone who must enrol can reach. */
const signedIn = (answer: (call: AuthCall, session: Session) => Promise<Response>): AuthRoutes[string] => ({
  method: "POST",
  async answer(call) {
    const session = await call.session();
    return session ? answer(call, session) : refusal(401, "signed_out");
  },
});

/** better-auth asks for the password of whoever has one. */
const withPassword = (path: string): AuthRoutes[string] =>
  signedIn(({ engine, auth, headers, body }, { actor }) =>
    limited(engine, attemptsAt("signed-in", actor.email), 400, () =>
      auth.ask(headers, path, { password: textOf(body.password) }),
    ),
  );

export const codeRoutes: AuthRoutes = {
  "sign-in/code": { method: "POST", answer: signInWithCode },
  "second-factor/begin": withPassword("two-factor/enable"),
  "second-factor/confirm": signedIn(confirm),
  "second-factor/new-codes": withPassword("two-factor/generate-backup-codes"),
  "second-factor/remove": withPassword("two-factor/disable"),
};
