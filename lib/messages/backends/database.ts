import { createHash } from "node:crypto";
import { and, eq, getTableName, gt, max } from "drizzle-orm";
import type { Context } from "../../access/context";
import { lockForTransaction } from "../../database/locks";
import { announce } from "../../history/announce";
import { inTransaction } from "../../operations/with-record";
import { messageRevisions, messages } from "../../schema/message-tables";
import { type MessageBackend, setIn } from "./backend";

export const hashKey = (key: string): string => createHash("sha256").update(key).digest("hex");

export interface MessageEdit {
  locale: string;
  key: string;
  /** `null` removes the override. */
  value: string | null;
  /** The source text that it translates. */
  source?: string | null;
}

/** Edits take turns, so their revisions commit in the order of their ids, and a reader can go on from the last it saw. */
export const lockMessages = (tx: Context): Promise<void> => lockForTransaction(tx.db, "messages");

export async function lastRevision({ db }: Context): Promise<number> {
  const [latest] = await db.select({ id: max(messageRevisions.id) }).from(messageRevisions);
  return latest?.id ?? 0;
}

/** The only place where messages are written. It checks nothing. */
export function writeMessage(context: Context, { locale, key, value, source = null }: MessageEdit): Promise<void> {
  return inTransaction(context, async (tx) => {
    const { db, actor } = tx;
    const keyHash = hashKey(key);
    await lockMessages(tx);
    if (value === null)
      await db.delete(messages).where(and(eq(messages.locale, locale), eq(messages.keyHash, keyHash)));
    else {
      const edit = { value, source, updatedBy: actor.name, updatedAt: tx.now() };
      await db
        .insert(messages)
        .values({ locale, keyHash, key, ...edit })
        .onConflictDoUpdate({ target: [messages.locale, messages.keyHash], set: edit });
    }
    await db
      .insert(messageRevisions)
      .values({ locale, keyHash, key, value, source, actorName: actor.name, createdAt: tx.now() });
    await announce(db, getTableName(messages));
  });
}

export interface DatabaseBackend extends Required<MessageBackend> {
  /** The source text that an override was written for. */
  sourceOf(locale: string, key: string): string | undefined;
}

/** Overrides in Postgres. The first load reads them all, and later ones only the edits since. Saves are the actor's. */
export function databaseBackend(context: Context): DatabaseBackend {
  const { db } = context;
  const catalogs = new Map<string, Map<string, string>>();
  const sources = new Map<string, Map<string, string | undefined>>();
  let lastSeen: number | undefined;

  function apply({ locale, key, value, source }: MessageEdit): void {
    if (value === null) catalogs.get(locale)?.delete(key);
    else setIn(catalogs, locale, key, value);
    setIn(sources, locale, key, source ?? undefined);
  }

  return {
    name: "database",
    async load() {
      if (lastSeen === undefined) {
        // The place in the log is taken first. An edit in between is then applied twice, which does no harm.
        const latest = await lastRevision(context);
        for (const message of await db.select().from(messages)) apply(message);
        lastSeen = latest;
      }
      for (const edit of await db
        .select()
        .from(messageRevisions)
        .where(gt(messageRevisions.id, lastSeen))
        .orderBy(messageRevisions.id)) {
        apply(edit);
        lastSeen = edit.id;
      }
      return catalogs;
    },
    save: (locale, key, value) => writeMessage(context, { locale, key, value }),
    delete: (locale, key) => writeMessage(context, { locale, key, value: null }),
    sourceOf: (locale, key) => sources.get(locale)?.get(key),
  };
}
