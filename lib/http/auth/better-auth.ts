import { type BetterAuthPlugin, betterAuth } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { APIError } from "better-auth/api";
import { twoFactor } from "better-auth/plugins/two-factor";
import { eq } from "drizzle-orm";
import { AUTH_PATH } from "../../base/network/mount-paths";
import { newRecoveryCodes, storedAsHashes } from "../../features/sign-in/recovery-codes";
import { UNKNOWN_ADDRESS } from "../../features/sign-in/sessions";
import { providerNamed } from "../../features/sign-in/settings";
import { linkedProvider } from "../../features/sign-in/standing";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "../../features/users/first-admin-input";
import type { Engine } from "../../model/types";
import { accounts, rateLimits, sessions, users, verifications } from "../../schema/access-tables";
import { passkeys, secondFactors } from "../../schema/sign-in-tables";
import { COOKIE_PREFIX } from "./auth-names";

export interface AuthSettings {
  engine: Engine;
  secret: string;
  /** The origin at which people reach the site. */
  url: string;
  /** Whom a request comes from. Those of unknown origin share one limit on attempts. */
  addressOf: (headers: Headers) => string | undefined;
}

/** better-auth with some of its plugins. No request reaches it as it was sent: a route of ours chooses the path and the body. */
export interface BetterAuth {
  /** Without a body it is a GET. The headers are those of the browser's request. */
  ask: (headers: Headers, path: string, body?: object) => Promise<Response>;
  sessionOf: (
    headers: Headers,
  ) => Promise<{ id: string; userId: string; updatedAt: Date; isRecovery: boolean } | undefined>;
}

const CLIENT_ADDRESS_HEADER = "x-almanac-client-address";
const SESSION_SECONDS = 14 * 24 * 60 * 60;
const RECOVERY_SECONDS = 60 * 60;

/** A page served from the request's own host is no cross-site caller, whichever of the machine's names that is. */
function ownOrigins(request: Request | undefined): string[] {
  const host = request?.headers.get("host");
  return host && /^[\w.:[\]-]+$/.test(host) ? [`http://${host}`, `https://${host}`] : [];
}

export const secondFactorPlugin = ({ config }: Engine): BetterAuthPlugin =>
  twoFactor({
    // An app reads a colon as the end of the issuer.
    issuer: config.name.replaceAll(":", " "),
    allowPasswordless: true,
    backupCodeOptions: { customBackupCodesGenerate: newRecoveryCodes, storeBackupCodes: storedAsHashes },
    // It counts after the check, so attempts that are made at once would pass. Ours counts before.
    accountLockout: { enabled: false },
  });

/** Every way in ends here. So does a session that replaces another, which has its `createdAt` and must gain no time. */
async function beforeSession(
  { db, config }: Engine,
  {
    userId,
    createdAt,
    expiresAt,
    isRecovery,
  }: { userId: string; createdAt: Date; expiresAt: Date; isRecovery?: unknown },
): Promise<{ data: { expiresAt: Date } }> {
  const [user] = await db
    .select({ disabledAt: users.disabledAt, provider: linkedProvider(config) })
    .from(users)
    .where(eq(users.id, userId));
  if (!user || user.disabledAt)
    throw new APIError("FORBIDDEN", { code: "disabled", message: "This account is disabled." });
  const provider = providerNamed(config, user.provider);
  const seconds = Math.min(
    isRecovery ? RECOVERY_SECONDS : SESSION_SECONDS,
    provider ? (provider.sessionHours ?? 24) * 3600 : Infinity,
  );
  return { data: { expiresAt: new Date(Math.min(expiresAt.getTime(), createdAt.getTime() + seconds * 1000)) } };
}

export function openBetterAuth(
  { engine, secret, url, addressOf }: AuthSettings,
  plugins: BetterAuthPlugin[],
): BetterAuth {
  const auth = betterAuth({
    baseURL: url,
    basePath: AUTH_PATH,
    secret,
    plugins,
    database: drizzleAdapter(engine.db, {
      provider: "pg",
      schema: {
        ...{ user: users, session: sessions, account: accounts, verification: verifications },
        ...{ rateLimit: rateLimits, twoFactor: secondFactors, passkey: passkeys },
      },
    }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    user: { additionalFields: { role: { type: "string", required: true, input: false } } },
    // `admit` does the linking, and the provider's tokens are not kept.
    account: { accountLinking: { enabled: false }, updateAccountOnSignIn: false },
    databaseHooks: { session: { create: { before: (session) => beforeSession(engine, session) } } },
    session: {
      expiresIn: SESSION_SECONDS,
      disableSessionRefresh: true,
      // What could outlast a session asks for the password instead.
      freshAge: 0,
      additionalFields: { isRecovery: { type: "boolean", required: false, input: false } },
    },
    trustedOrigins: ownOrigins,
    rateLimit: {
      enabled: true,
      storage: "database",
      customRules: {
        "/sign-in/email": { window: 60, max: 10 },
        "/two-factor/*": { window: 60, max: 20 },
        "/sign-in/social": { window: 10, max: 100 },
      },
    },
    advanced: {
      cookiePrefix: COOKIE_PREFIX,
      useSecureCookies: url.startsWith("https:"),
      disableOriginCheck: false,
      // One subscriber has a whole /64.
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER], ipv6Subnet: 64 },
    },
    logger: { level: "error" },
    telemetry: { enabled: false },
  });

  return {
    ask(given, path, body) {
      const headers = new Headers(given);
      headers.set(CLIENT_ADDRESS_HEADER, addressOf(given) ?? UNKNOWN_ADDRESS);
      const init = body ? { method: "POST", body: JSON.stringify(body) } : {};
      return auth.handler(new Request(`${url}${AUTH_PATH}/${path}`, { headers, ...init }));
    },
    async sessionOf(headers) {
      const found = headers.has("cookie") ? await auth.api.getSession({ headers }) : null;
      return found ? { ...found.session, isRecovery: found.session.isRecovery === true } : undefined;
    },
  };
}
