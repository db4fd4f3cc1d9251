import { and, desc, eq, getTableName, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import { recordRevisions } from "../../content/history/record-revisions";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { can, requireRight, userIdOf } from "../../model/access/context";
import { nameSchema } from "../../model/resources/value-schemas";
import type { Actor, Context, Engine } from "../../model/types";
import { apiTokens, users } from "../../schema/access-tables";
import { parseId } from "../../schema/row";
import { compiled } from "../../store/database/compiled";
import { mustEnrol } from "../sign-in/standing";
import { type Grant, grantSchema } from "./grant";
import { parseExpiry } from "./token-expiry";

/** Without a role, the token has its owner's role and locales, whatever those become. */
export type TokenInput = { name: string; expires?: string } & Partial<Grant>;

export type ListedToken = Omit<typeof apiTokens.$inferSelect, "tokenHash" | "userId"> & {
  owner: string | null;
  hasExpired: boolean;
};

/** Returns the token. Only its hash is stored, so this is the one time it can be seen. */
export function createApiToken(context: Context, input: TokenInput): Promise<string> {
  return inTransaction(context, async (tx) => {
    const userId = userIdOf(tx.actor);
    const hasOwnGrant = input.role !== undefined || !userId;
    if (hasOwnGrant) requireRight(tx, "manage-users");
    const named = z.object({ name: nameSchema(100) });
    const given = parseInput(hasOwnGrant ? named.extend(grantSchema(tx.config).shape) : named, input);
    const details = { ...given, expiresAt: parseExpiry(tx, input.expires) };
    const token = `alm_${randomSecret()}`;
    const { id } = only(
      await tx.db
        .insert(apiTokens)
        .values({ ...details, userId, tokenHash: hashSecret(token), createdAt: tx.now() })
        .returning(),
    );
    await recordRevisions(tx, getTableName(apiTokens), "create", [{ ...details, id, revision: 1 }]);
    return token;
  });
}

/** Gives nothing for a token that is not known. One that has expired is refused in so many words. */
export async function actorOfToken({ config, db, now }: Engine, secret: string): Promise<Actor | undefined> {
  const [found] = await compiled(db, apiTokens, "by hash", () =>
    db
      .select({ token: apiTokens, owner: users })
      .from(apiTokens)
      .leftJoin(users, eq(users.id, apiTokens.userId))
      .where(eq(apiTokens.tokenHash, sql.placeholder("hash"))),
  ).execute({ hash: hashSecret(secret) });
  if (!found || found.owner?.disabledAt) return undefined;
  const { token, owner } = found;
  if (owner && (await mustEnrol({ config, db }, owner))) return undefined;
  // A token never outranks its owner: a role of its own lasts only while the owner could still grant it.
  if (token.role && owner && !can({ config, actor: owner }, "manage-users")) return undefined;
  if (token.expiresAt && token.expiresAt <= now())
    throw new AlmanacError(
      "unauthenticated",
      say("This API token expired at {instant}. Create a new one.", { instant: token.expiresAt.toISOString() }),
    );
  const { role, viewLocales, editLocales } = token.role ? token : (owner ?? token);
  return { id: `token:${token.id}`, name: token.name, role: role ?? "", viewLocales, editLocales };
}

/** Someone who manages users has all tokens in reach, anyone else their own. */
function inReach(context: Context): SQL | undefined {
  return can(context, "manage-users") ? undefined : eq(apiTokens.userId, userIdOf(context.actor) ?? "");
}

export async function listApiTokens(context: Context): Promise<ListedToken[]> {
  const { id, name, role, viewLocales, editLocales, createdAt, expiresAt } = apiTokens;
  const found = await context.db
    .select({ id, name, role, viewLocales, editLocales, createdAt, expiresAt, owner: users.name })
    .from(apiTokens)
    .leftJoin(users, eq(users.id, apiTokens.userId))
    .where(inReach(context))
    .orderBy(desc(id));
  return found.map((token) => ({ ...token, hasExpired: token.expiresAt !== null && token.expiresAt <= context.now() }));
}

export function revokeApiToken(context: Context, id: number): Promise<void> {
  return inTransaction(context, async (tx) => {
    const [token] = await tx.db
      .delete(apiTokens)
      .where(and(eq(apiTokens.id, parseId(String(id)) ?? 0), inReach(tx)))
      .returning();
    if (!token) throw new AlmanacError("not-found", say("There is no token {id}.", { id: String(id) }));
    await recordRevisions(tx, getTableName(apiTokens), "delete", [{ id: token.id, revision: 2, name: token.name }]);
  });
}
