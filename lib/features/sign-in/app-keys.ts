import { symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import { eq } from "drizzle-orm";
import type { SiteSecrets } from "../../model/config/settings";
import { secondFactors } from "../../schema/sign-in-tables";
import type { Database } from "../../store/database/database";

/** Brings the keys of authenticator apps from the site's former secret under its current one. Others stay as they are. */
export async function encryptAppKeysAnew(db: Database, secrets: SiteSecrets): Promise<void> {
  if (!secrets.former || !secrets.isLasting) return;
  for (const { secret } of await db.select().from(secondFactors)) {
    const data = await symmetricDecrypt({ key: secrets.former, data: secret }).catch(() => undefined);
    if (!data) continue;
    await db
      .update(secondFactors)
      .set({ secret: await symmetricEncrypt({ key: secrets.current, data }) })
      .where(eq(secondFactors.secret, secret));
  }
}
