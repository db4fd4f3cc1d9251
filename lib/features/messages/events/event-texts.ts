// How the texts that follow events are stored.
import { and, eq, getTableName, type SQL, sql } from "drizzle-orm";
import { allMarkets, type Market } from "../../../model/localization/markets";
import { edgesOf, isCandidate } from "../../../model/publishing/live-rule";
import type { Context, Engine } from "../../../model/types";
import { eventTexts, messageRevisions, messages } from "../../../schema/message-tables";
import { EVENT_WINDOW, pickValues, sameValue } from "../../../schema/row";
import { webhookCursor } from "../../../schema/webhook-tables";
import { announce } from "../../../store/database/announce";
import { batches } from "../../../store/database/batches";
import { lockForTransaction } from "../../../store/database/locks";
import { asLoggedEdit } from "../../../store/database/unlogged-edits";
import { guardMessages } from "../guard-messages";

export type EventText = typeof eventTexts.$inferSelect;

type Writer = Pick<Context, "config" | "db" | "now" | "actor" | "isApproved" | "mayNotPublish">;

/** One without `before` is new, and one without `after` is deleted. */
export type TextChange = { before?: EventText; after: EventText } | { before: EventText; after?: undefined };

export const ofEvent = (id: number): SQL => eq(eventTexts.eventId, id);

export const atAddress = ({ eventId, locale, keyHash }: Pick<EventText, "eventId" | "locale" | "keyHash">): SQL =>
  sql`${and(ofEvent(eventId), eq(eventTexts.locale, locale), eq(eventTexts.keyHash, keyHash))}`;

export function readEventTexts({ db }: Pick<Engine, "db">, where: SQL | undefined): Promise<EventText[]> {
  return db.select().from(eventTexts).where(where).orderBy(eventTexts.key, eventTexts.locale, eventTexts.eventId);
}

/** The instants in a span at which the clock alone has brought a text to a market, or taken it away. */
export function passedEdges(text: EventText, market: Market, span: { after: number; upTo: number }): number[] {
  if (!text.publishReady || !market.chain.includes(text.locale)) return [];
  return edgesOf([text], market).filter(
    (edge) => edge > Math.max(span.after, text.updatedAt.getTime()) && edge <= span.upTo,
  );
}

/** Webhooks are told of a change that visitors see, and of one that erases a boundary which they have yet to report. */
async function unseenTest(tx: Writer): Promise<(change: TextChange) => boolean> {
  const upTo = tx.now().getTime();
  const [cursor] = await tx.db.select().from(webhookCursor);
  const span = { after: cursor?.reachedAt.getTime() ?? upTo, upTo };
  const markets = allMarkets(tx.config);
  const shown = (text: EventText | undefined, market: Market): string | undefined =>
    text && market.chain.includes(text.locale) && isCandidate(text, upTo, market) ? text.value : undefined;
  return ({ before, after }) =>
    markets.every(
      (market) =>
        shown(before, market) === shown(after, market) && !(before && passedEdges(before, market, span).length > 0),
    );
}

async function store(tx: Writer, changes: readonly TextChange[]): Promise<void> {
  const { db, actor, now } = tx;
  const isUnseen = await unseenTest(tx);
  const { eventId, locale, keyHash } = eventTexts;
  for (const batch of batches(changes, 12)) {
    const former = batch.flatMap(({ before: text }) =>
      text ? sql`(${text.eventId}, ${text.locale}, ${text.keyHash})` : [],
    );
    if (former.length > 0)
      await db.delete(eventTexts).where(sql`(${eventId}, ${locale}, ${keyHash}) in (${sql.join(former, sql`, `)})`);
    const kept = batch.flatMap(({ after }) => (after ? { ...after, updatedBy: actor.name, updatedAt: now() } : []));
    if (kept.length > 0) await db.insert(eventTexts).values(kept);
    await db.insert(messageRevisions).values(
      batch.map((change) => ({
        ...(change.after ?? { ...change.before, value: null }),
        ...{ unseen: isUnseen(change), actorName: actor.name, createdAt: now() },
      })),
    );
  }
  await announce(db, getTableName(messages));
}

const SHOWN = ["value", "publishReady", ...EVENT_WINDOW];

const reachesVisitors = ({ before, after }: TextChange): boolean =>
  Boolean(before?.publishReady || after?.publishReady) &&
  !sameValue(pickValues(before ?? {}, SHOWN), pickValues(after ?? {}, SHOWN));

/**
 * The only way in which they are written, within a transaction. `plan` is given the texts that meet the condition, while
 * no other edit of a message can come between. It checks no rights.
 */
export async function changeEventTexts(
  tx: Writer,
  where: SQL,
  plan: (texts: EventText[]) => TextChange[],
): Promise<TextChange[]> {
  await lockForTransaction(tx.db, "messages");
  const changes = plan(await readEventTexts(tx, where));
  await guardMessages(
    tx,
    changes.filter(reachesVisitors).map(({ before, after }) => (after ?? before) as EventText),
  );
  if (changes.length > 0) await asLoggedEdit(tx.db, () => store(tx, changes));
  return changes;
}
