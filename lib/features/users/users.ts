import { randomUUID } from "node:crypto";
import { and, eq, getTableColumns, getTableName, isNotNull, isNull, sql } from "drizzle-orm";
import type { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { recordRevisions } from "../../content/history/record-revisions";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight, userIdOf } from "../../model/access/context";
import { ADMIN_ROLE } from "../../model/access/roles";
import { resolveLocale } from "../../model/localization/locales";
import { textSchema } from "../../model/resources/value-schemas";
import type { Action } from "../../model/resources/write-action";
import type { Config, Context } from "../../model/types";
import { accounts, apiTokens, passwordLinks, users } from "../../schema/access-tables";
import { passkeys } from "../../schema/sign-in-tables";
import { lockForTransaction } from "../../store/database/locks";
import { parseLanguage } from "../mail/language";
import { endMailedLinks } from "../mail/password-mail";
import { signOutEverywhere } from "../sign-in/sessions";
import { providerNamed } from "../sign-in/settings";
import { linkedProvider } from "../sign-in/standing";
import { firstAdminSchema } from "./first-admin-input";
import { type Grant, grantSchema } from "./grant";
import { issuePasswordLink, requirePasswordUse, storePassword } from "./passwords";

export type User = typeof users.$inferSelect;

export interface ListedUser extends User {
  state: "active" | "invited" | "disabled";
  /** The label of the provider that they sign in with. */
  provider: string | undefined;
  mayUsePassword: boolean;
  hasPasskeys: boolean;
}

export type UserInput = Pick<Grant, "role"> & Partial<Grant> & { name: string; email: string };

/** With a password, or with a provider. */
const canSignIn = sql<boolean>`exists (select from ${accounts} a where a.user_id = ${users}.id)`;
const hasPasskeys = sql<boolean>`exists (select from ${passkeys} p where p.user_id = ${users}.id)`;

export async function listUsers(context: Context): Promise<ListedUser[]> {
  requireRight(context, "manage-users");
  const found = await context.db
    .select({ ...getTableColumns(users), canSignIn, hasPasskeys, provider: linkedProvider(context.config) })
    .from(users)
    .orderBy(isNotNull(users.disabledAt), sql`lower(${users.name})`, users.email);
  return found.map(({ canSignIn, provider, ...user }) => ({
    ...user,
    provider: providerNamed(context.config, provider)?.label,
    mayUsePassword: !provider && !context.config.signIn.singleSignOnOnly,
    state: user.disabledAt ? "disabled" : canSignIn ? "active" : "invited",
  }));
}

/** Changes to users take turns, so that two admins cannot remove each other at once. */
export function manage<Result>(
  context: Context,
  action: Action,
  change: (tx: Context) => Promise<[User, Result]>,
): Promise<Result> {
  requireRight(context, "manage-users");
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "users");
    const countAdmins = (): Promise<number> =>
      tx.db.$count(users, and(eq(users.role, ADMIN_ROLE), isNull(users.disabledAt), canSignIn));
    const before = await countAdmins();
    const [{ name, role, viewLocales, editLocales, disabledAt }, result] = await change(tx);
    if (before > 0 && (await countAdmins()) === 0) {
      throw new AlmanacError(
        "conflict",
        say("{name} is the last admin who can sign in. Make someone else an admin first.", { name }),
      );
    }
    await recordRevisions(tx, getTableName(users), action, [
      { id: 0, revision: 0, name, role, viewLocales, editLocales, disabledAt },
    ]);
    return result;
  });
}

export async function requireUser({ db }: Context, idOrEmail: string): Promise<User> {
  const text = textSchema(254).safeParse(idOrEmail).data ?? "";
  const [user] = await db
    .select()
    .from(users)
    .where(text.includes("@") ? eq(users.email, text.trim().toLowerCase()) : eq(users.id, text));
  if (user) return user;
  throw new AlmanacError("not-found", say("There is no user {text}.", { text: JSON.stringify(text) }));
}

export async function requireEnabledUser(context: Context, idOrEmail: string): Promise<User> {
  const user = await requireUser(context, idOrEmail);
  if (!user.disabledAt) return user;
  throw new AlmanacError("conflict", say("{name} is disabled. Enable them first.", { name: user.name }));
}

export const userSchema = (config: Config): z.ZodType<Required<UserInput>> =>
  grantSchema(config).extend(firstAdminSchema.omit({ password: true }).shape);

export async function parseUser(tx: Context, input: UserInput, id?: string): Promise<Required<UserInput>> {
  const details = parseInput(userSchema(tx.config), input);
  const [holder] = await tx.db.select().from(users).where(eq(users.email, details.email));
  if (!holder || holder.id === id) return details;
  const message = say("{name} has this address already.", { name: holder.name });
  throw new AlmanacError("conflict", message, [{ field: "email", message }]);
}

export async function insertUser(tx: Context, input: UserInput): Promise<User> {
  const values = { id: randomUUID(), ...(await parseUser(tx, input)) };
  return only(await tx.db.insert(users).values(values).returning());
}

export async function updateColumns({ db }: Context, id: string, values: Partial<User>): Promise<User> {
  return only(await db.update(users).set(values).where(eq(users.id, id)).returning());
}

export function createUser(context: Context, { password, ...input }: UserInput & { password: string }): Promise<void> {
  return manage(context, "create", async (tx) => {
    const user = await insertUser(tx, input);
    await storePassword(tx.db, user.id, { password });
    return [user, undefined];
  });
}

/** It ends the user's sessions and password link, and unlinks them from their provider. */
export function setPassword(context: Context, idOrEmail: string, input: { password: string }): Promise<void> {
  return manage(context, "update", async (tx) => {
    const user = await requireEnabledUser(tx, idOrEmail);
    await storePassword(tx.db, user.id, input);
    return [user, undefined];
  });
}

/** Creates a user without a password, and gives the path of the link with which they choose one. */
export function inviteUser(
  context: Context,
  { language, ...input }: UserInput & { language?: string },
): Promise<string> {
  return manage(context, "create", async (tx) => {
    const user = await insertUser(tx, input);
    if (language) await updateColumns(tx, user.id, { language: parseLanguage(tx.config, language) });
    return [user, await issuePasswordLink(tx, user.id, "invitation")];
  });
}

/** It holds from the user's next request. */
export function updateUser(context: Context, idOrEmail: string, input: UserInput): Promise<void> {
  return manage(context, "update", async (tx) => {
    const { id, email } = await requireUser(tx, idOrEmail);
    const user = await updateColumns(tx, id, { ...(await parseUser(tx, input, id)), updatedAt: tx.now() });
    // What was mailed to a mistyped address must not let its owner in.
    if (tx.mail && user.email !== email) {
      await tx.db.delete(passwordLinks).where(eq(passwordLinks.userId, id));
      await endMailedLinks(tx.db, id);
    }
    return [user, undefined];
  });
}

/** Disabling ends the user's sessions, tokens and password link for good. Enabling brings back none of them. */
export function setUserDisabled(context: Context, idOrEmail: string, disabled: boolean): Promise<void> {
  return manage(context, "update", async (tx) => {
    const { id } = await requireUser(tx, idOrEmail);
    if (disabled) await endMailedLinks(tx.db, id);
    const user = await updateColumns(tx, id, { disabledAt: disabled ? tx.now() : null });
    if (!disabled) return [user, undefined];
    await signOutEverywhere(tx.db, id);
    for (const table of [apiTokens, passwordLinks]) await tx.db.delete(table).where(eq(table.userId, id));
    return [user, undefined];
  });
}

/** The history keeps their name. */
export function removeUser(context: Context, idOrEmail: string): Promise<void> {
  return manage(context, "delete", async (tx) => {
    const user = await requireUser(tx, idOrEmail);
    await tx.db.delete(users).where(eq(users.id, user.id));
    return [user, undefined];
  });
}

/** Gives the path of a new link, which replaces any earlier one. The old password works until the link is used. */
export function resetPassword(context: Context, idOrEmail: string): Promise<string> {
  return manage(context, "update", async (tx) => {
    const user = await requireEnabledUser(tx, idOrEmail);
    await requirePasswordUse(tx, user);
    const isInvited = (await tx.db.$count(users, and(eq(users.id, user.id), canSignIn))) === 0;
    return [user, await issuePasswordLink(tx, user.id, isInvited ? "invitation" : "reset")];
  });
}

/** The actor's own. `null` follows their browser. */
export async function setLanguage(context: Context, language: string | null): Promise<void> {
  const chosen =
    language === null ? null : resolveLocale({ ...context.config, locales: context.config.adminLocales }, language);
  await context.db
    .update(users)
    .set({ language: chosen })
    .where(eq(users.id, userIdOf(context.actor) ?? ""));
}
