import { betterAuth } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { APIError } from "better-auth/api";
import { and, eq, isNull } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { AUTH_PATH, routePath } from "../../base/network/mount-paths";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "../../features/users/first-admin-input";
import type { Actor } from "../../model/types";
import { accounts, rateLimits, sessions, users, verifications } from "../../schema/access-tables";
import { PREPARED } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";
import { readBody } from "../rest/read-body";
import { problem, problemFor } from "../rest/responses";
import { COOKIE_PREFIX } from "./auth-names";

export interface AuthSettings {
  db: Database;
  secret: string;
  /** The origin at which people reach the site. */
  url: string;
  /** Whom a request comes from. Those of unknown origin share one limit on attempts. */
  addressOf: (headers: Headers) => string | undefined;
}

export interface Auth {
  /** Answers `/api/auth/*`. */
  handle: (request: Request) => Promise<Response>;
  actorOf: (headers: Headers) => Promise<Actor | undefined>;
}

const OPEN_PATHS = new Set([`${AUTH_PATH}/sign-in/email`, `${AUTH_PATH}/sign-out`]);
const CLIENT_ADDRESS_HEADER = "x-almanac-client-address";
const SESSION_SECONDS = 14 * 24 * 60 * 60;

/** A page served from the request's own host is no cross-site caller, whichever of the machine's names that is. */
function ownOrigins(request: Request | undefined): string[] {
  const host = request?.headers.get("host");
  return host && /^[\w.:[\]-]+$/.test(host) ? [`http://${host}`, `https://${host}`] : [];
}

async function activeUser(db: Database, id: string): Promise<Actor | undefined> {
  const { name, email, language, role, viewLocales, editLocales } = users;
  const [user] = await db
    .select({ name, email, language, role, viewLocales, editLocales })
    .from(users)
    .where(and(eq(users.id, id), isNull(users.disabledAt)))
    .prepare(PREPARED)
    .execute();
  return user && { id: `user:${id}`, ...user };
}

export function createAuth({ db, secret, url, addressOf }: AuthSettings): Auth {
  const auth = betterAuth({
    baseURL: url,
    basePath: AUTH_PATH,
    secret,
    database: drizzleAdapter(db, {
      provider: "pg",
      schema: { user: users, session: sessions, account: accounts, verification: verifications, rateLimit: rateLimits },
    }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    user: { additionalFields: { role: { type: "string", required: true, input: false } } },
    databaseHooks: {
      session: {
        create: {
          before: async ({ userId }) => {
            if (!(await activeUser(db, userId)))
              throw new APIError("FORBIDDEN", { message: "This account is disabled." });
          },
        },
      },
    },
    // Reads never write, so a session is not extended by use.
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    trustedOrigins: ownOrigins,
    rateLimit: { enabled: true, storage: "database", customRules: { "/sign-in/email": { window: 60, max: 10 } } },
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

  async function answer(request: Request): Promise<Response> {
    const { method } = request;
    const pathname = routePath(request);
    if (!OPEN_PATHS.has(pathname)) return problem(404, say("There is nothing at {pathname}.", { pathname }));
    // better-auth would read a body of any size, and redirect to a `callbackURL` in it.
    const { email, password } = await readBody(request, { optional: true });
    const headers = new Headers(request.headers);
    headers.set(CLIENT_ADDRESS_HEADER, addressOf(request.headers) ?? "0.0.0.0");
    const body = JSON.stringify({ email, password });
    return auth.handler(new Request(new URL(pathname, request.url), { method, headers, body }));
  }

  return {
    handle: (request) => answer(request).catch(problemFor),
    actorOf: async (headers) => {
      if (!headers.has("cookie")) return undefined;
      const session = await auth.api.getSession({ headers });
      return session ? activeUser(db, session.user.id) : undefined;
    },
  };
}
