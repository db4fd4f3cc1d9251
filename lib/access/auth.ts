import { betterAuth } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { APIError } from "better-auth/api";
import { and, eq, isNull } from "drizzle-orm";
import type { Database } from "../database/connect";
import { accounts, sessions, users, verifications } from "../schema/access-tables";
import { CLIENT_ADDRESS_HEADER } from "./client-address";
import type { Actor } from "./context";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "./first-admin-input";

export interface AuthSettings {
  db: Database;
  secret: string;
  /** The address at which people reach the site. */
  url: string;
}

export interface Auth {
  /** Answers `/api/auth/*`. */
  handle: (request: Request) => Promise<Response>;
  actorOf: (headers: Headers) => Promise<Actor | undefined>;
}

const BASE_PATH = "/api/auth";
const OPEN_PATHS = new Set([`${BASE_PATH}/sign-in/email`, `${BASE_PATH}/sign-out`]);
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
    .where(and(eq(users.id, id), isNull(users.disabledAt)));
  return user && { id: `user:${id}`, ...user };
}

export function createAuth({ db, secret, url }: AuthSettings): Auth {
  const auth = betterAuth({
    baseURL: url,
    basePath: BASE_PATH,
    secret,
    database: drizzleAdapter(db, {
      provider: "pg",
      schema: { user: users, session: sessions, account: accounts, verification: verifications },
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
    rateLimit: { enabled: true, customRules: { "/sign-in/email": { window: 60, max: 10 } } },
    advanced: {
      cookiePrefix: "almanac",
      useSecureCookies: url.startsWith("https:"),
      disableOriginCheck: false,
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] },
    },
    logger: { level: "error" },
    telemetry: { enabled: false },
  });

  return {
    handle: async (request) =>
      OPEN_PATHS.has(new URL(request.url).pathname) ? auth.handler(request) : new Response(null, { status: 404 }),
    actorOf: async (headers) => {
      if (!headers.has("cookie")) return undefined;
      const session = await auth.api.getSession({ headers });
      return session ? activeUser(db, session.user.id) : undefined;
    },
  };
}
