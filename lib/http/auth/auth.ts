import { and, eq, isNull } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { matchPath } from "../../base/network/match-path";
import { AUTH_PATH, isUnder, routePath } from "../../base/network/mount-paths";
import { signInMethods } from "../../features/sign-in/settings";
import { mustEnrol } from "../../features/sign-in/standing";
import type { Actor, Engine } from "../../model/types";
import { sessions, users } from "../../schema/access-tables";
import { PREPARED } from "../../store/database/compiled";
import { readBody } from "../rest/read-body";
import { json, problem, problemFor } from "../rest/responses";
import { type AuthSettings, type BetterAuth, openBetterAuth, secondFactorPlugin } from "./better-auth";
import { codeRoutes } from "./code-routes";
import { passkeyRoutes } from "./passkey-routes";
import { passwordRoutes } from "./password-routes";
import { providerRoutes } from "./provider-routes";
import { recoveryPlugin, recoveryRoutes } from "./recovery-routes";
import type { AuthCall, AuthRoutes, Session } from "./route";

export interface Auth {
  /** Answers `/api/auth/*`. */
  handle: (request: Request) => Promise<Response>;
  /** Also of someone who must enrol, so it is no ground for letting them do anything. */
  sessionOf: (headers: Headers) => Promise<Session | undefined>;
  actorOf: (headers: Headers) => Promise<Actor | undefined>;
}

/** All that is offered. better-auth's other routes cannot be reached. */
export const AUTH_ROUTES: AuthRoutes = {
  methods: {
    method: "GET",
    answer: async ({ engine, url, session }) =>
      json({ ...signInMethods(engine.config, url), mustEnrol: (await session())?.mustEnrol ?? false }),
  },
  "sign-out": { method: "POST", answer: ({ auth, headers }) => auth.ask(headers, "sign-out", {}) },
  ...passwordRoutes,
  ...codeRoutes,
  ...passkeyRoutes,
  ...providerRoutes,
  ...recoveryRoutes,
};

const LAST_SEEN_MS = 5 * 60_000;

export const actorIn = (session: Session | undefined): Actor | undefined =>
  session?.mustEnrol ? undefined : session?.actor;

async function readSession(engine: Engine, auth: BetterAuth, headers: Headers): Promise<Session | undefined> {
  const session = await auth.sessionOf(headers);
  if (!session) return undefined;
  const { db, now } = engine;
  const { id, userId } = session;
  const { name, email, language, role, viewLocales, editLocales, twoFactorEnabled } = users;
  const [user] = await db
    .select({ person: { name, email, language, role, viewLocales, editLocales }, twoFactorEnabled })
    .from(users)
    .where(and(eq(users.id, userId), isNull(users.disabledAt)))
    .prepare(PREPARED)
    .execute();
  if (!user) return undefined;
  // The one write of a read. A database that takes none, as on a full disk, signs nobody out.
  if (now().getTime() - session.updatedAt.getTime() > LAST_SEEN_MS)
    await db
      .update(sessions)
      .set({ updatedAt: now() })
      .where(eq(sessions.id, id))
      .catch(() => {});
  return {
    userId,
    actor: { id: `user:${userId}`, sessionId: id, ...user.person },
    mustEnrol: !session.isRecovery && (await mustEnrol(engine, { id: userId, ...user, ...user.person })),
  };
}

export function createAuth(settings: AuthSettings): Auth {
  const { engine } = settings;
  const auth = openBetterAuth(settings, [secondFactorPlugin(engine), recoveryPlugin(engine)]);
  const kept: AuthCall["kept"] = new Map();
  const sessionOf: Auth["sessionOf"] = (headers) => readSession(engine, auth, headers);

  async function answer(request: Request): Promise<Response> {
    const { headers, method } = request;
    const pathname = routePath(request);
    const found =
      isUnder(AUTH_PATH, pathname) && matchPath(AUTH_ROUTES, pathname.slice(AUTH_PATH.length + 1).split("/"));
    if (!found || found.entry.method !== method)
      return problem(404, say("There is nothing at {pathname}.", { pathname }));
    const body = await readBody(request, { optional: true });
    const asked = { headers, body, params: found.params, query: new URL(request.url).searchParams };
    return found.entry.answer({ ...settings, ...asked, auth, kept, session: () => sessionOf(headers) });
  }

  return {
    handle: (request) => answer(request).catch(problemFor),
    sessionOf,
    actorOf: async (headers) => actorIn(await sessionOf(headers)),
  };
}
