import { symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import { eq } from "drizzle-orm";
import type { SiteSecrets } from "../../model/config/settings";
import type { Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { secondFactors } from "../../schema/sign-in-tables";
import type { Database } from "../../store/database/database";

const opened = (data: string, key: string): Promise<string | undefined> =>
  symmetricDecrypt({ key, data }).catch(() => undefined);

/** The addresses of those whose app's key neither the site's secret nor its former one opens. */
export async function usersWithLockedApps({ db, secrets }: Pick<Engine, "db" | "secrets">): Promise<string[]> {
  const apps = await db
    .select({ email: users.email, secret: secondFactors.secret })
    .from(secondFactors)
    .innerJoin(users, eq(users.id, secondFactors.userId))
    .where(eq(users.twoFactorEnabled, true))
    .orderBy(users.email);
  if (apps.length === 0 || !secrets) return [];
  const { current, former } = await secrets();
  const locked = [];
  for (const { email, secret } of apps)
    if (!(await opened(secret, current)) && !(former && (await opened(secret, former)))) locked.push(email);
  return locked;
}

/** Brings the keys of authenticator apps from the site's former secret under its current one. Others stay as they are. */
export async function encryptAppKeysAnew(db: Database, secrets: SiteSecrets): Promise<void> {
  if (!secrets.former || !secrets.isLasting) return;
  for (const { secret } of await db.select().from(secondFactors)) {
    const data = await opened(secret, secrets.former);
    if (!data) continue;
    await db
      .update(secondFactors)
      .set({ secret: await symmetricEncrypt({ key: secrets.current, data }) })
      .where(eq(secondFactors.secret, secret));
  }
}
