import { and, eq } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { decrypt, encrypt, isEncrypted } from "../../base/network/encryption";
import type { SiteSecrets } from "../../model/config/settings";
import type { Engine } from "../../model/types";
import { webhookEndpoints } from "../../schema/webhook-tables";

type Keeper = Pick<Engine, "db" | "secrets">;

const PURPOSE = "webhook secrets";

export const LOCKED_ADVICE =
  "Set ALMANAC_FORMER_SECRET to the secret that they were encrypted with and start the site, or rotate each one's secret in the admin.";

function secretsOf({ secrets }: Keeper): Promise<SiteSecrets> {
  if (secrets) return secrets();
  throw new AlmanacError("misconfigured", "Webhooks need an engine that has the site's secret.");
}

export const storedForm = async (engine: Keeper, secret: string): Promise<string> =>
  encrypt(secret, (await secretsOf(engine)).current, PURPOSE);

/** Gives nothing if it was encrypted with a secret that the site does not have. Release 0.1.0 stored them plain. */
export async function readSecret(engine: Keeper, stored: string): Promise<string | undefined> {
  if (!isEncrypted(stored)) return stored;
  const { current, former } = await secretsOf(engine);
  return decrypt(stored, current, PURPOSE) ?? (former && decrypt(stored, former, PURPOSE));
}

/** The endpoints that nothing can be signed for. */
export async function lockedEndpoints(engine: Keeper): Promise<{ id: number; name: string }[]> {
  const locked = [];
  for (const { id, name, secret } of await engine.db.select().from(webhookEndpoints).orderBy(webhookEndpoints.id))
    if (!(await readSecret(engine, secret))) locked.push({ id, name });
  return locked;
}

/**
 * Brings what is plain, or under the former secret, under the current one. What it cannot read stays as it is. Only a
 * server does this, since a command may run with another secret. Gives how many it has left for want of a lasting one.
 */
export async function encryptSecrets(engine: Keeper): Promise<number> {
  let left = 0;
  for (const endpoint of await engine.db.select().from(webhookEndpoints)) {
    const { current, isLasting } = await secretsOf(engine);
    for (const column of ["secret", "formerSecret"] as const) {
      const stored = endpoint[column];
      const secret = stored && !decrypt(stored, current, PURPOSE) && (await readSecret(engine, stored));
      if (!secret) continue;
      if (!isLasting) left++;
      else
        await engine.db
          .update(webhookEndpoints)
          .set({ [column]: await storedForm(engine, secret) })
          // A rotation may have come in between.
          .where(and(eq(webhookEndpoints.id, endpoint.id), eq(webhookEndpoints[column], stored)));
    }
  }
  return left;
}
