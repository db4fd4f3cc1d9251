import { parseCookies, SECURE_COOKIE_PREFIX } from "better-auth/cookies";
import type { PathValues } from "../../base/network/match-path";
import { type Allowance, refundAttempt, spendAttempt } from "../../features/sign-in/attempts";
import type { Actor, Engine } from "../../model/types";
import type { Values } from "../../schema/row";
import { json } from "../rest/responses";
import { COOKIE_PREFIX } from "./auth-names";
import type { AuthSettings, BetterAuth } from "./better-auth";

export interface Session {
  userId: string;
  actor: Actor & { email: string };
  /** They can do nothing but set up a second factor. */
  mustEnrol: boolean;
}

export interface AuthCall extends AuthSettings {
  headers: Headers;
  params: PathValues;
  query: URLSearchParams;
  body: Values;
  /** It has passwords and the second factor. Passkeys and providers are loaded when they are first used. */
  auth: BetterAuth;
  session: () => Promise<Session | undefined>;
  /** Keeps what is slow to make, for as long as the server runs. */
  kept: Map<string, { until: number; auth: Promise<BetterAuth> }>;
}

export type AuthRoutes = Record<string, { method: "GET" | "POST"; answer: (call: AuthCall) => Promise<Response> }>;

/** In better-auth's form. The browser has a sentence for each code. */
export const refusal = (status: number, code: string): Response => json({ code }, status);

export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export const cookieName = (url: string, name: string): string =>
  `${url.startsWith("https:") ? SECURE_COOKIE_PREFIX : ""}${COOKIE_PREFIX}.${name}`;

export const cookieOf = ({ headers, url }: AuthCall, name: string): string | undefined =>
  parseCookies(headers.get("cookie") ?? "").get(cookieName(url, name));

/** With any other cookie, such as a session's, better-auth would take the request for something else. */
export function withOnlyCookie(call: AuthCall, name: string): Headers {
  const headers = new Headers(call.headers);
  headers.set("cookie", `${cookieName(call.url, name)}=${encodeURIComponent(cookieOf(call, name) ?? "")}`);
  return headers;
}

/** Runs a check of a password or a code, which costs an attempt if it answers `wrongStatus`. */
export async function limited(
  engine: Engine,
  allowance: Allowance,
  wrongStatus: number,
  check: () => Promise<Response>,
): Promise<Response> {
  if (!(await spendAttempt(engine, allowance))) return refusal(429, "attempts_used_up");
  const response = await check();
  if (response.status !== wrongStatus) await refundAttempt(engine, allowance);
  return response;
}

export function keptAuth(
  { kept }: AuthCall,
  key: string,
  ms: number,
  open: () => Promise<BetterAuth>,
): Promise<BetterAuth> {
  const found = kept.get(key);
  if (found && found.until > performance.now()) return found.auth;
  const auth = open();
  kept.set(key, { until: performance.now() + ms, auth });
  auth.catch(() => kept.delete(key));
  return auth;
}
