import { randomUUID } from "node:crypto";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { and, eq, gt, isNull } from "drizzle-orm";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { ADMIN_PATH, withBase } from "../../base/network/mount-paths";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import { userIdOf } from "../../model/access/context";
import type { Context, Engine } from "../../model/types";
import { accounts, passwordLinks, sessions, users } from "../../schema/access-tables";
import type { Database } from "../../store/database/database";
import { firstAdminSchema } from "./first-admin-input";

const LIFETIME_DAYS = { invitation: 7, reset: 1 };

const passwordSchema = firstAdminSchema.pick({ password: true });

export async function issuePasswordLink(
  { db, now }: Engine,
  userId: string,
  kind: keyof typeof LIFETIME_DAYS,
): Promise<string> {
  const token = randomSecret();
  const link = {
    tokenHash: hashSecret(token),
    expiresAt: new Date(now().getTime() + LIFETIME_DAYS[kind] * 86_400_000),
  };
  await db
    .insert(passwordLinks)
    .values({ userId, ...link })
    .onConflictDoUpdate({ target: passwordLinks.userId, set: link });
  return withBase(`${ADMIN_PATH}/sign-in/password?token=${token}`);
}

export async function userOfPasswordLink(
  { db, now }: Engine,
  token: string,
  { lock = false } = {},
): Promise<{ id: string; name: string; email: string } | undefined> {
  const query = db
    .select({ id: users.id, name: users.name, email: users.email })
    .from(passwordLinks)
    .innerJoin(users, eq(users.id, passwordLinks.userId))
    .where(
      and(eq(passwordLinks.tokenHash, hashSecret(token)), gt(passwordLinks.expiresAt, now()), isNull(users.disabledAt)),
    );
  const [user] = await (lock ? query.for("update") : query);
  return user;
}

/** Writes better-auth's row itself, to be part of the caller's transaction. Whoever knew the old password is signed out. */
export async function storePassword(db: Database, userId: string, input: { password: string }): Promise<void> {
  const password = await hashPassword(parseInput(passwordSchema, input).password);
  for (const table of [accounts, sessions, passwordLinks]) await db.delete(table).where(eq(table.userId, userId));
  await db.insert(accounts).values({ id: randomUUID(), userId, accountId: userId, providerId: "credential", password });
}

export async function choosePassword(engine: Engine, token: string, input: { password: string }): Promise<void> {
  await engine.db.transaction(async (db) => {
    const user = await userOfPasswordLink({ ...engine, db }, token, { lock: true });
    if (!user) throw new AlmanacError("forbidden", say("This link has been used or has expired."));
    await storePassword(db, user.id, input);
  });
}

/** The actor's own. It ends all their sessions, this one too. */
export async function changePassword(context: Context, input: { current: string; password: string }): Promise<void> {
  const userId = userIdOf(context.actor) ?? "";
  await context.db.transaction(async (db) => {
    const [account] = await db.select().from(accounts).where(eq(accounts.userId, userId)).for("update");
    const isRight =
      account?.password && (await verifyPassword({ hash: account.password, password: String(input.current) }));
    if (!isRight) throw invalidField("current", say("This is not your password."));
    await storePassword(db, userId, input);
  });
}
