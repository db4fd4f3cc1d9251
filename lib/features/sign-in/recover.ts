// What an admin, or the command line, does for someone who cannot get in.
import { randomUUID } from "node:crypto";
import { and, eq, ne } from "drizzle-orm";
import { ADMIN_PATH, withBase } from "../../base/network/mount-paths";
import { hashSecret, randomSecret } from "../../base/network/secret-token";
import { ADMIN_ROLE } from "../../model/access/roles";
import type { Context } from "../../model/types";
import { accounts, verifications } from "../../schema/access-tables";
import { passkeys, secondFactors } from "../../schema/sign-in-tables";
import { manage, requireUser, updateColumns } from "../users/users";
import { clearAttempts } from "./attempts";
import { signOutEverywhere } from "./sessions";
import { PASSWORD_PROVIDER } from "./settings";

const LINK_LIFETIME_MS = 15 * 60_000;

export const recoveryIdentifier = (token: string): string => `recover-${hashSecret(token)}`;

/** The passkeys and sessions go too: they may be on the device that was lost. */
export function resetSecondFactor(context: Context, idOrEmail: string): Promise<void> {
  return manage(context, "update", async (tx) => {
    const { id, email } = await requireUser(tx, idOrEmail);
    for (const table of [secondFactors, passkeys]) await tx.db.delete(table).where(eq(table.userId, id));
    await signOutEverywhere(tx.db, id);
    await clearAttempts(tx.db, email);
    return [await updateColumns(tx, id, { twoFactorEnabled: false }), undefined];
  });
}

/** They are as if just invited: their next sign-in with a provider links them by their address. */
export function unlinkFromProvider(context: Context, idOrEmail: string): Promise<void> {
  return manage(context, "update", async (tx) => {
    const user = await requireUser(tx, idOrEmail);
    await tx.db.delete(accounts).where(and(eq(accounts.userId, user.id), ne(accounts.providerId, PASSWORD_PROVIDER)));
    await signOutEverywhere(tx.db, user.id);
    return [user, undefined];
  });
}

/**
 * Enables the user, and gives the path of a link that signs them in whatever the settings ask. It goes round the second
 * factor, so only the command line offers it.
 */
export function issueRecoveryLink(context: Context, idOrEmail: string, { admin = false } = {}): Promise<string> {
  return manage(context, "update", async (tx) => {
    const { id, email, role } = await requireUser(tx, idOrEmail);
    const token = randomSecret();
    const expiresAt = new Date(tx.now().getTime() + LINK_LIFETIME_MS);
    await tx.db.delete(verifications).where(eq(verifications.value, id));
    await tx.db
      .insert(verifications)
      .values({ id: randomUUID(), identifier: recoveryIdentifier(token), value: id, expiresAt });
    await clearAttempts(tx.db, email);
    const user = await updateColumns(tx, id, { disabledAt: null, role: admin ? ADMIN_ROLE : role });
    return [user, withBase(`${ADMIN_PATH}/sign-in/recover?token=${token}`)];
  });
}
