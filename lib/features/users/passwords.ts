import { randomUUID } from "node:crypto";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { and, eq, gt, inArray, isNull, or } from "drizzle-orm";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { withBase } from "../../base/network/mount-paths";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import { userIdOf } from "../../model/access/context";
import type { Context, Engine } from "../../model/types";
import { accounts, passwordLinks, users } from "../../schema/access-tables";
import { mailedLinks, type PasswordTopic } from "../../schema/mail-tables";
import type { Database } from "../../store/database/database";
import { endMailedLinks, linkExpiry, passwordPath, queuePasswordMail } from "../mail/password-mail";
import { attemptsAt, clearAttempts, spendAttempt } from "../sign-in/attempts";
import { signOutEverywhere } from "../sign-in/sessions";
import { PASSWORD_PROVIDER } from "../sign-in/settings";
import { mayUsePassword } from "../sign-in/standing";
import { firstAdminSchema } from "./first-admin-input";

const passwordSchema = firstAdminSchema.pick({ password: true });

/** Gives its path. It replaces the user's earlier links. With mail settings, they are mailed one too. */
export async function issuePasswordLink(tx: Context, userId: string, topic: PasswordTopic): Promise<string> {
  const token = randomSecret();
  const link = { tokenHash: hashSecret(token), expiresAt: linkExpiry(topic, tx.now()) };
  await tx.db.select({ id: users.id }).from(users).where(eq(users.id, userId)).for("key share");
  await tx.db
    .insert(passwordLinks)
    .values({ userId, ...link })
    .onConflictDoUpdate({ target: passwordLinks.userId, set: link });
  await endMailedLinks(tx.db, userId);
  await queuePasswordMail(tx, { userId, topic, inviter: userIdOf(tx.actor) && tx.actor.name });
  return withBase(passwordPath(token));
}

export async function userOfPasswordLink(
  engine: Engine,
  token: string,
  { lock = false } = {},
): Promise<{ id: string; name: string; email: string } | undefined> {
  const { db, now } = engine;
  const holders = [passwordLinks, mailedLinks].map((links) =>
    db
      .select({ id: links.userId })
      .from(links)
      .where(and(eq(links.tokenHash, hashSecret(token)), gt(links.expiresAt, now()))),
  );
  const query = db
    .select({ id: users.id, name: users.name, email: users.email })
    .from(users)
    .where(and(or(...holders.map((holder) => inArray(users.id, holder))), isNull(users.disabledAt)));
  const [user] = await (lock ? query.for("update") : query);
  // Whoever held the lock before may have spent the link.
  if (lock && user) return userOfPasswordLink(engine, token);
  return user;
}

export async function passwordHashOf(db: Database, email: string): Promise<string | undefined> {
  const [account] = await db
    .select({ password: accounts.password })
    .from(accounts)
    .innerJoin(users, eq(users.id, accounts.userId))
    .where(and(eq(users.email, email), eq(accounts.providerId, PASSWORD_PROVIDER)));
  return account?.password ?? undefined;
}

export async function isPasswordOf(db: Database, email: string, password: string): Promise<boolean> {
  const hash = await passwordHashOf(db, email);
  return hash !== undefined && verifyPassword({ hash, password });
}

/** A password would be a way round the provider. */
export async function requirePasswordUse(engine: Engine, { id, name }: { id: string; name: string }): Promise<void> {
  if (await mayUsePassword(engine, id)) return;
  throw new AlmanacError("conflict", say("{name} signs in through single sign-on, and needs no password.", { name }));
}

/** Writes better-auth's row itself, to be part of the caller's transaction. Whoever knew the old password is signed out. */
export async function storePassword(db: Database, userId: string, input: { password: string }): Promise<void> {
  const password = await hashPassword(parseInput(passwordSchema, input).password);
  await endMailedLinks(db, userId);
  for (const table of [accounts, passwordLinks]) await db.delete(table).where(eq(table.userId, userId));
  await signOutEverywhere(db, userId);
  const [user] = await db.select({ email: users.email }).from(users).where(eq(users.id, userId));
  // Not those at codes: a link to choose a password must not buy more guesses.
  if (user) await clearAttempts(db, user.email, ["password", "known-browser", "signed-in"]);
  await db
    .insert(accounts)
    .values({ id: randomUUID(), userId, accountId: userId, providerId: PASSWORD_PROVIDER, password });
}

export async function choosePassword(engine: Engine, token: string, input: { password: string }): Promise<void> {
  await engine.db.transaction(async (db) => {
    const user = await userOfPasswordLink({ ...engine, db }, token, { lock: true });
    if (!user) throw new AlmanacError("forbidden", say("This link has been used or has expired."));
    await requirePasswordUse({ ...engine, db }, user);
    await storePassword(db, user.id, input);
  });
}

/** The actor's own. It ends all their sessions, this one too. */
export async function changePassword(context: Context, input: { current: string; password: string }): Promise<void> {
  const userId = userIdOf(context.actor) ?? "";
  const allowance = attemptsAt("signed-in", context.actor.email ?? userId);
  if (!(await spendAttempt(context, allowance)))
    throw invalidField("current", say("Too many wrong attempts. Try again in ten minutes."));
  await context.db.transaction(async (db) => {
    const [account] = await db.select().from(accounts).where(eq(accounts.userId, userId)).for("update");
    const isRight =
      account?.password && (await verifyPassword({ hash: account.password, password: String(input.current) }));
    if (!isRight) throw invalidField("current", say("This is not your password."));
    await storePassword(db, userId, input);
  });
}
