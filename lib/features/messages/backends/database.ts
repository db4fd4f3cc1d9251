import { createHash } from "node:crypto";
import { and, eq, getTableName, gt, max, sql } from "drizzle-orm";
import { groupBy } from "../../../base/collections/group-by";
import { inTransaction } from "../../../content/writes/with-record";
import { setIn } from "../../../formats/messages/backends/backend";
import type { Context, EventCatalogs, SiteMessages } from "../../../model/types";
import { eventTexts, messageRevisions, messages } from "../../../schema/message-tables";
import { EVENT_WINDOW, pickValues } from "../../../schema/row";
import { announce } from "../../../store/database/announce";
import { batches } from "../../../store/database/batches";
import { lockForTransaction } from "../../../store/database/locks";
import { asLoggedEdit, unloggedEditsMark } from "../../../store/database/unlogged-edits";
import { guardMessages } from "../guard-messages";

export const hashKey = (key: string): string => createHash("sha256").update(key).digest("hex");

export interface MessageEdit {
  locale: string;
  key: string;
  /** `null` removes the override. */
  value: string | null;
  /** The source text that it translates. */
  source?: string | null;
}

export async function lastRevision({ db }: Context): Promise<number> {
  const [latest] = await db.select({ id: max(messageRevisions.id) }).from(messageRevisions);
  return latest?.id ?? 0;
}

async function storeEdits({ db, actor, now }: Context, edits: readonly MessageEdit[]): Promise<void> {
  const rows = edits.map(({ locale, key, value, source = null }) => ({
    locale,
    keyHash: hashKey(key),
    key,
    value,
    source,
  }));
  for (const { locale, keyHash } of rows.filter(({ value }) => value === null))
    await db.delete(messages).where(and(eq(messages.locale, locale), eq(messages.keyHash, keyHash)));
  const stamp = { updatedBy: actor.name, updatedAt: now() };
  for (const batch of batches(rows, 8)) {
    const kept = batch.flatMap(({ value, ...row }) => (value === null ? [] : { ...row, value, ...stamp }));
    const set = { value: sql`excluded.value`, source: sql`excluded.source`, ...stamp };
    if (kept.length > 0)
      await db
        .insert(messages)
        .values(kept)
        .onConflictDoUpdate({ target: [messages.locale, messages.keyHash], set });
    await db.insert(messageRevisions).values(batch.map((row) => ({ ...row, actorName: actor.name, createdAt: now() })));
  }
  if (rows.length > 0) await announce(db, getTableName(messages));
}

/**
 * The only way in which everyday texts are written. It checks no rights, only approval and that `revision`, if given, is still the last.
 * Edits take turns, so their revisions commit in the order of their ids, and a reader can go on from the last it saw.
 */
export function writeMessagesAfter(
  context: Context,
  revision: number | undefined,
  edits: readonly MessageEdit[],
): Promise<boolean> {
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "messages");
    if (revision !== undefined && (await lastRevision(tx)) !== revision) return false;
    await guardMessages(tx, edits);
    await asLoggedEdit(tx.db, () => storeEdits(tx, edits));
    return true;
  });
}

async function readEventCatalogs({ db }: Context): Promise<EventCatalogs[]> {
  const alike = groupBy(await db.select().from(eventTexts), (text) =>
    JSON.stringify(pickValues(text, ["eventId", "publishReady", ...EVENT_WINDOW])),
  );
  return [...alike].map(([name, texts]) => {
    const [{ eventId, publishReady, scheduledStartAt, scheduledEndAt, marketWindows }] = texts;
    const catalogs = new Map<string, Map<string, string>>();
    for (const { locale, key, value } of texts) setIn(catalogs, locale, key, value);
    return { name, eventId, publishReady, scheduledStartAt, scheduledEndAt, marketWindows, catalogs };
  });
}

/** Overrides in Postgres. The first load reads them all, and later ones what the log has since. Saves are the actor's. */
export function databaseBackend(context: Context): SiteMessages["database"] {
  const { db } = context;
  const catalogs = new Map<string, Map<string, string>>();
  const sources = new Map<string, Map<string, string | undefined>>();
  let ofEvents: EventCatalogs[] = [];
  let areEventsBehind = true;
  let lastSeen: number | undefined;
  let seenMark: string | undefined;

  function apply({ locale, key, value, source }: MessageEdit): void {
    if (value === null) catalogs.get(locale)?.delete(key);
    else setIn(catalogs, locale, key, value);
    setIn(sources, locale, key, source ?? undefined);
  }

  return {
    name: "database",
    async load() {
      const mark = await unloggedEditsMark(db);
      if (lastSeen === undefined || mark !== seenMark) {
        // The place in the log is taken first. An edit in between is then applied twice, which does no harm.
        const latest = await lastRevision(context);
        const all = await db.select().from(messages);
        catalogs.clear();
        sources.clear();
        for (const message of all) apply(message);
        [lastSeen, seenMark] = [latest, mark];
        areEventsBehind = true;
      }
      for (const edit of await db
        .select()
        .from(messageRevisions)
        .where(gt(messageRevisions.id, lastSeen))
        .orderBy(messageRevisions.id)) {
        if (edit.eventId === null) apply(edit);
        else areEventsBehind = true;
        lastSeen = edit.id;
      }
      if (areEventsBehind) ofEvents = await readEventCatalogs(context);
      areEventsBehind = false;
      return catalogs;
    },
    save: (locale, key, value) => writeMessagesAfter(context, undefined, [{ locale, key, value }]),
    delete: (locale, key) => writeMessagesAfter(context, undefined, [{ locale, key, value: null }]),
    ofEvents: () => ofEvents,
    sourceOf: (locale, key) => sources.get(locale)?.get(key),
  };
}
