import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { storedSettings } from "../schema/system-tables";
import type { Database } from "./connect";

const NAME = "last-restore";

/** Changes with every restore, after which whatever follows a log has to begin again. */
export async function lastRestore(db: Database): Promise<string | undefined> {
  const [setting] = await db.select().from(storedSettings).where(eq(storedSettings.name, NAME));
  return (setting?.value as { id: string } | undefined)?.id;
}

export async function noteRestore(tx: Database): Promise<void> {
  const value = { id: randomUUID() };
  await tx
    .insert(storedSettings)
    .values({ name: NAME, value })
    .onConflictDoUpdate({ target: storedSettings.name, set: { value } });
}
