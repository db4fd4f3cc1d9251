import { randomUUID } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import { ADMIN_ROLE } from "../../model/access/roles";
import type { Engine } from "../../model/types";
import { setupLinks, users } from "../../schema/access-tables";
import { lockForTransaction } from "../../store/database/locks";
import { type FirstAdminInput, firstAdminSchema } from "./first-admin-input";
import { storePassword } from "./passwords";

const LINK_LIFETIME_MS = 24 * 60 * 60 * 1000;

export async function hasUsers({ db }: Engine): Promise<boolean> {
  return (await db.select({ id: users.id }).from(users).limit(1)).length > 0;
}

/** A token that creates the first admin, or `undefined` once there is a user. */
export async function issueSetupToken(engine: Engine): Promise<string | undefined> {
  if (await hasUsers(engine)) return undefined;
  const token = randomSecret();
  const expiresAt = new Date(engine.now().getTime() + LINK_LIFETIME_MS);
  await engine.db.insert(setupLinks).values({ tokenHash: hashSecret(token), expiresAt });
  return token;
}

export async function isSetupTokenValid(engine: Engine, token: string): Promise<boolean> {
  const current = and(eq(setupLinks.tokenHash, hashSecret(token)), gt(setupLinks.expiresAt, engine.now()));
  return (await engine.db.$count(setupLinks, current)) > 0 && !(await hasUsers(engine));
}

/** Spending the link and making the user are one transaction. */
export async function createFirstAdmin(engine: Engine, token: string, input: FirstAdminInput): Promise<void> {
  await engine.db.transaction(async (db) => {
    await lockForTransaction(db, "first-admin");
    if (!(await isSetupTokenValid({ ...engine, db }, token))) {
      throw new AlmanacError("forbidden", say("This link has been used or has expired."));
    }
    const { name, email, password } = parseInput(firstAdminSchema, input);
    const userId = randomUUID();
    await db.insert(users).values({ id: userId, name, email, role: ADMIN_ROLE });
    await storePassword(db, userId, { password });
    await db.delete(setupLinks);
  });
}
