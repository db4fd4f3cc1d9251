import { eq, inArray, lte, sql } from "drizzle-orm";
import { hashSecret } from "../../base/network/secret-token";
import type { Engine } from "../../model/types";
import { signInAttempts } from "../../schema/sign-in-tables";
import type { Database } from "../../store/database/database";

/** So many attempts at once, and one more after each wait. */
export interface Allowance {
  key: string;
  attempts: number;
  waitSeconds: number;
}

/** Each has a count of its own, so that a stranger's guesses use up only the first. */
const KINDS = ["password", "known-browser", "code", "signed-in"] as const;
type Kind = (typeof KINDS)[number];

const keyOf = (kind: string, email: string): string => hashSecret(`${kind} ${email.toLowerCase()}`);

/** It goes by the address as it was typed, and so is the same whether or not that has an account. */
export const attemptsAt = (kind: Kind, email: string): Allowance => ({
  key: keyOf(kind, email),
  attempts: 10,
  waitSeconds: 600,
});

/** An app's code is right for a minute and a half, and is taken once. */
export const oneUseOf = (email: string, code: string): Allowance => ({
  key: keyOf(`used ${code}`, email),
  attempts: 1,
  waitSeconds: 120,
});

const { freeAt } = signInAttempts;

/** Whether one was left. It is taken before the check that it pays for, so that attempts made at once all count. */
export async function spendAttempt({ db, now }: Engine, { key, attempts, waitSeconds }: Allowance): Promise<boolean> {
  const after = (waits: number): Date => new Date(now().getTime() + waits * waitSeconds * 1000);
  await db.delete(signInAttempts).where(lte(freeAt, now()));
  const spent = await db
    .insert(signInAttempts)
    .values({ key, freeAt: after(1) })
    .onConflictDoUpdate({
      target: signInAttempts.key,
      set: { freeAt: sql`${freeAt} + make_interval(secs => ${waitSeconds})` },
      setWhere: lte(freeAt, after(attempts - 1)),
    })
    .returning();
  return spent.length > 0;
}

/** A success gets back only its own attempt. Clearing the count would tell a stranger that someone has signed in. */
export async function refundAttempt({ db }: Engine, { key, waitSeconds }: Allowance): Promise<void> {
  await db
    .update(signInAttempts)
    .set({ freeAt: sql`${freeAt} - make_interval(secs => ${waitSeconds})` })
    .where(eq(signInAttempts.key, key));
}

export async function clearAttempts(db: Database, email: string, kinds: readonly Kind[] = KINDS): Promise<void> {
  const keys = kinds.map((kind) => keyOf(kind, email));
  await db.delete(signInAttempts).where(inArray(signInAttempts.key, keys));
}
