import { and, eq, type SQL } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { userIdOf } from "../../model/access/context";
import { nameSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { passkeys } from "../../schema/sign-in-tables";

export const passkeyName = nameSchema(100);

export type ListedPasskey = Pick<typeof passkeys.$inferSelect, "id" | "name" | "createdAt">;

const own = ({ actor }: Context): SQL => eq(passkeys.userId, userIdOf(actor) ?? "");

export function listPasskeys(context: Context): Promise<ListedPasskey[]> {
  const { id, name, createdAt } = passkeys;
  return context.db.select({ id, name, createdAt }).from(passkeys).where(own(context)).orderBy(createdAt);
}

export async function renamePasskey(context: Context, { id, name }: { id: string; name: string }): Promise<void> {
  const renamed = await context.db
    .update(passkeys)
    .set({ name })
    .where(and(own(context), eq(passkeys.id, id)))
    .returning();
  if (renamed.length === 0) throw new AlmanacError("not-found", say("This passkey has been removed."));
}

export async function removePasskey(context: Context, id: string): Promise<void> {
  await context.db.delete(passkeys).where(and(own(context), eq(passkeys.id, id)));
}
