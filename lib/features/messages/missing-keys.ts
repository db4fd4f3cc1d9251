import { eq } from "drizzle-orm";
import { requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import type { Context, Engine } from "../../model/types";
import { missingMessages } from "../../schema/message-tables";
import { endIfAbandoned, lockForTransaction } from "../../store/database/locks";
import { hashKey } from "./backends/database";

/** Keys may be built from what visitors send, so both the memory and the table have an end. */
export const MAX_MISSING_KEYS = 2000;
const MAX_LENGTH = 4000;
const FLUSH_MS = 500;

const isStorable = (text: string): boolean => text.length <= MAX_LENGTH && text.isWellFormed() && !text.includes("\0");

/** Collects the keys that code asks for in vain, and writes them for translators a moment later, off the request. */
export class MissingKeys {
  private readonly seen = new Set<string>();
  private pending: { key: string; defaultText: string | undefined }[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly engine: Pick<Engine, "db" | "now">) {}

  note(key: string, defaultText?: string): void {
    if (
      this.seen.has(key) ||
      this.seen.size >= MAX_MISSING_KEYS ||
      !key ||
      !isStorable(key) ||
      !isStorable(defaultText ?? "")
    )
      return;
    this.seen.add(key);
    this.pending.push({ key, defaultText });
    this.timer ??= setTimeout(() => void this.flush(), FLUSH_MS).unref();
  }

  async flush(): Promise<void> {
    const batch = this.pending;
    clearTimeout(this.timer);
    [this.pending, this.timer] = [[], undefined];
    if (batch.length === 0) return;
    const write = this.engine.db.transaction(async (db) => {
      await endIfAbandoned(db);
      await lockForTransaction(db, "missing-messages");
      const room = MAX_MISSING_KEYS - (await db.$count(missingMessages));
      const rows = batch
        .slice(0, Math.max(0, room))
        .map((noted) => ({ ...noted, keyHash: hashKey(noted.key), createdAt: this.engine.now() }));
      if (rows.length > 0) await db.insert(missingMessages).values(rows).onConflictDoNothing();
    });
    // They are noted again the next time that they are asked for.
    await write.catch(() => batch.forEach(({ key }) => this.seen.delete(key)));
  }
}

/** Each with the default text that its call gave, if any. */
export async function registeredKeys({ db }: Engine): Promise<Map<string, string | undefined>> {
  const rows = await db.select().from(missingMessages);
  return new Map(rows.map(({ key, defaultText }) => [key, defaultText ?? undefined]));
}

export async function defaultTextOf({ db }: Engine, key: string): Promise<string | undefined> {
  const [row] = await db
    .select()
    .from(missingMessages)
    .where(eq(missingMessages.keyHash, hashKey(key)));
  return row?.defaultText ?? undefined;
}

/** Takes a key off the translators' list. If code still asks for it, it is back after the next start. */
export async function forgetMissingKey(context: Context, key: string): Promise<void> {
  requireRight(context, "edit-messages");
  requireEditLocale(context);
  await context.db.delete(missingMessages).where(eq(missingMessages.keyHash, hashKey(String(key))));
}
