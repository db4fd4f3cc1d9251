import { and, desc, eq, gt, ne, type SQL } from "drizzle-orm";
import { userIdOf } from "../../model/access/context";
import type { Context } from "../../model/types";
import { sessions, verifications } from "../../schema/access-tables";
import type { Database } from "../../store/database/database";
import { type Device, deviceOf } from "./device";

export const UNKNOWN_ADDRESS = "0.0.0.0";

export interface ListedSession extends Device {
  id: string;
  /** Where it was begun. */
  address: string | null;
  lastSeenAt: Date;
  isCurrent: boolean;
}

const own = ({ actor }: Context): SQL => eq(sessions.userId, userIdOf(actor) ?? "");

/** The actor's own, the current one first. */
export async function listSessions(context: Context): Promise<ListedSession[]> {
  const found = await context.db
    .select()
    .from(sessions)
    .where(and(own(context), gt(sessions.expiresAt, context.now())))
    .orderBy(desc(eq(sessions.id, context.actor.sessionId ?? "")), desc(sessions.updatedAt));
  return found.map(({ id, userAgent, ipAddress, updatedAt }) => ({
    id,
    ...deviceOf(userAgent ?? ""),
    address: ipAddress && ipAddress !== UNKNOWN_ADDRESS ? ipAddress.replace(/(:0000){4}$/, "::/64") : null,
    lastSeenAt: updatedAt,
    isCurrent: id === context.actor.sessionId,
  }));
}

export async function endSession(context: Context, id: string): Promise<void> {
  await context.db.delete(sessions).where(and(own(context), eq(sessions.id, id)));
}

export async function endOtherSessions(context: Context): Promise<void> {
  await context.db.delete(sessions).where(and(own(context), ne(sessions.id, context.actor.sessionId ?? "")));
}

/** Also ends what would become a session: a sign-in that waits for its code, and a link from the command line. */
export async function signOutEverywhere(db: Database, userId: string): Promise<void> {
  await db.delete(sessions).where(eq(sessions.userId, userId));
  await db.delete(verifications).where(eq(verifications.value, userId));
}
