import type { BetterAuthPlugin } from "better-auth";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { recoveryIdentifier } from "../../features/sign-in/recover";
import type { Engine } from "../../model/types";
import { verifications } from "../../schema/access-tables";
import { type AuthRoutes, textOf } from "./route";

/** Turns the link that the command line prints into a session of an hour. */
export const recoveryPlugin = ({ db, now }: Engine): BetterAuthPlugin => ({
  id: "recovery",
  endpoints: {
    recover: createAuthEndpoint("/recover", { method: "POST", body: z.object({ token: z.string() }) }, async (call) => {
      const { internalAdapter } = call.context;
      const [link] = await db
        .delete(verifications)
        .where(
          and(eq(verifications.identifier, recoveryIdentifier(call.body.token)), gt(verifications.expiresAt, now())),
        )
        .returning();
      const user = link && (await internalAdapter.findUserById(link.value));
      if (!user) throw new APIError("UNAUTHORIZED", { code: "link_spent" });
      await setSessionCookie(call, {
        user,
        session: await internalAdapter.createSession(user.id, false, { isRecovery: true }, true),
      });
      return call.json({});
    }),
  },
});

export const recoveryRoutes: AuthRoutes = {
  "sign-in/recover": {
    method: "POST",
    answer: ({ auth, headers, body }) => auth.ask(headers, "recover", { token: textOf(body.token) }),
  },
};
