// What the settings ask of one user.
import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { Config, Engine } from "../../model/types";
import { accounts, users } from "../../schema/access-tables";
import { providerNamed } from "./settings";

type Site = Pick<Engine, "config" | "db">;

/** A column for a query of users: the name of the provider that each is linked to, among those that the site has. */
export function linkedProvider({ signIn }: Config): SQL<string | null> {
  const isOffered = inArray(sql`a.provider_id`, Object.keys(signIn.providers));
  return sql`(select a.provider_id from ${accounts} a where a.user_id = ${users}.id and ${isOffered} limit 1)`;
}

export async function providerOfUser({ db, config }: Site, userId: string): Promise<string | null> {
  const [found] = await db
    .select({ name: accounts.providerId })
    .from(accounts)
    .where(and(eq(accounts.userId, userId), inArray(accounts.providerId, Object.keys(config.signIn.providers))));
  return found?.name ?? null;
}

export async function mayUsePassword(engine: Site, userId: string): Promise<boolean> {
  return !engine.config.signIn.singleSignOnOnly && !(await providerOfUser(engine, userId));
}

/** Whether their role requires a second factor that they do not have. Their sessions and tokens then count for nothing. */
export async function mustEnrol(
  engine: Site,
  user: { id: string; role: string; twoFactorEnabled: boolean },
): Promise<boolean> {
  if (user.twoFactorEnabled || !engine.config.signIn.secondFactorFor.includes(user.role)) return false;
  return !providerNamed(engine.config, await providerOfUser(engine, user.id))?.asksSecondFactor;
}
