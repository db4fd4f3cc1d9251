import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { and, eq } from "drizzle-orm";
import { isAlmanacError } from "../../base/errors/almanac-error";
import { log } from "../../base/logging/log";
import { inTransaction } from "../../content/writes/with-record";
import { systemActor } from "../../model/access/context";
import { ADMIN_ROLE } from "../../model/access/roles";
import type { SignInProvider } from "../../model/config/sign-in-settings";
import type { Context, Engine } from "../../model/types";
import { accounts, apiTokens, passwordLinks, setupLinks, users } from "../../schema/access-tables";
import { passkeys } from "../../schema/sign-in-tables";
import { lockForTransaction } from "../../store/database/locks";
import { endMailedLinks } from "../mail/password-mail";
import { hasUsers } from "../users/first-admin";
import type { Grant } from "../users/grant";
import { insertUser, manage, updateColumns, type User } from "../users/users";
import { grantOf, type Identity } from "./identity";
import { signOutEverywhere } from "./sessions";
import { providerOfUser } from "./standing";

export type Refusal = "disabled" | "no_group" | "not_invited" | "not_set_up" | "other_identity" | "unverified_address";

async function userWithAddress({ db }: Context, email: string): Promise<User | undefined> {
  return (await db.select().from(users).where(eq(users.email, email)))[0];
}

/** From here on the provider decides who gets in, so every other way ends. */
async function link(tx: Context, userId: string, providerId: string, accountId: string): Promise<void> {
  await endMailedLinks(tx.db, userId);
  for (const table of [accounts, passwordLinks, passkeys]) await tx.db.delete(table).where(eq(table.userId, userId));
  await signOutEverywhere(tx.db, userId);
  await tx.db.insert(accounts).values({ id: randomUUID(), userId, providerId, accountId });
}

async function change(tx: Context, user: User, values: Partial<User>): Promise<void> {
  if (isDeepStrictEqual(user, { ...user, ...values })) return;
  await manage(tx, "update", async (inner) => [await updateColumns(inner, user.id, values), undefined]);
}

/** Gives the address that the user has afterwards. */
async function follow(tx: Context, user: User, identity: Identity, grant: Grant | undefined): Promise<string> {
  const email = identity.email && !(await userWithAddress(tx, identity.email)) ? identity.email : user.email;
  const person = { email, name: identity.name ?? user.name };
  await change(tx, user, { ...person, ...grant }).catch((error: unknown) => {
    if (!isAlmanacError(error) || error.code !== "conflict") throw error;
    log.warn(`${email} is the last admin, and stays one though their groups give the role "${grant?.role}".`);
    return change(tx, user, person);
  });
  return email;
}

async function create(tx: Context, person: { name: string; email: string }, grant: Grant): Promise<User> {
  await tx.db.delete(setupLinks);
  return manage(tx, "create", async (inner) => {
    const user = await insertUser(inner, { ...person, ...grant });
    return [user, user];
  });
}

/** Finds, links or creates the user whom a provider vouches for, and brings their rights in line with their groups. */
export function admit(
  engine: Engine,
  [name, provider]: [string, SignInProvider],
  identity: Identity,
): Promise<{ email: string } | { refusal: Refusal }> {
  return inTransaction({ ...engine, actor: systemActor(provider.label) }, async (tx) => {
    for (const lock of ["first-admin", "users"]) await lockForTransaction(tx.db, lock);
    const { subject, email } = identity;
    const grant = grantOf(tx.config, provider, identity.groups);
    const isOutside = provider.groups !== undefined && !grant;
    const [known] = await tx.db
      .select({ user: users })
      .from(accounts)
      .innerJoin(users, eq(users.id, accounts.userId))
      .where(and(eq(accounts.providerId, name), eq(accounts.accountId, subject)));

    if (known) {
      if (known.user.disabledAt) return { refusal: "disabled" };
      if (!isOutside) return { email: await follow(tx, known.user, identity, grant) };
      await signOutEverywhere(tx.db, known.user.id);
      await tx.db.delete(apiTokens).where(eq(apiTokens.userId, known.user.id));
    }
    if (isOutside) return { refusal: "no_group" };
    if (!email) return { refusal: "unverified_address" };

    const holder = await userWithAddress(tx, email);
    if (holder) {
      if (holder.disabledAt) return { refusal: "disabled" };
      // An address can pass to another person.
      if (await providerOfUser(tx, holder.id)) return { refusal: "other_identity" };
      await link(tx, holder.id, name, subject);
      return { email: await follow(tx, holder, identity, grant) };
    }
    if (!grant) return { refusal: "not_invited" };
    // Any user at all ends the link that creates the first admin.
    if (grant.role !== ADMIN_ROLE && !(await hasUsers(tx))) return { refusal: "not_set_up" };
    const user = await create(tx, { email, name: identity.name ?? email.slice(0, 100) }, grant);
    await link(tx, user.id, name, subject);
    return { email };
  });
}
