import { createHmac } from "node:crypto";
import { constantTimeEqual } from "better-auth/crypto";
import { attemptsAt } from "../../features/sign-in/attempts";
import { passwordHashOf } from "../../features/users/passwords";
import { textSchema } from "../../model/resources/value-schemas";
import { type AuthCall, type AuthRoutes, cookieName, cookieOf, limited, refusal } from "./route";

const BROWSER_COOKIE = "known_browser";
const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** What a browser keeps once it has given the right password. It signs nobody in, and a new password outdates it. */
async function browserMark({ engine, secret }: AuthCall, email: string): Promise<string> {
  const known = [BROWSER_COOKIE, email, await passwordHashOf(engine.db, email)];
  return createHmac("sha256", secret).update(JSON.stringify(known)).digest("base64url");
}

async function signIn(call: AuthCall): Promise<Response> {
  const { engine, auth, headers, url, body } = call;
  if (engine.config.signIn.singleSignOnOnly) return refusal(403, "single_sign_on_only");
  const email = textSchema(254).safeParse(body.email).data?.toLowerCase() ?? "";
  const mark = await browserMark(call, email);
  const isKnown = constantTimeEqual(cookieOf(call, BROWSER_COOKIE) ?? "", mark);
  const response = await limited(engine, attemptsAt(isKnown ? "known-browser" : "password", email), 401, () =>
    auth.ask(headers, "sign-in/email", { email, password: body.password }),
  );
  const flags = `Max-Age=${YEAR_SECONDS}; Path=/; HttpOnly; SameSite=Lax${url.startsWith("https:") ? "; Secure" : ""}`;
  if (response.ok) response.headers.append("set-cookie", `${cookieName(url, BROWSER_COOKIE)}=${mark}; ${flags}`);
  return response;
}

export const passwordRoutes: AuthRoutes = { "sign-in/email": { method: "POST", answer: signIn } };
