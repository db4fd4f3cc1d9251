import { and, gt, gte, not, type SQL, sql } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { localeChain } from "../../model/localization/locales";
import { allMarkets } from "../../model/localization/markets";
import { instant } from "../../model/publishing/sql-terms";
import type { Engine } from "../../model/types";
import { eventTexts, messageRevisions } from "../../schema/message-tables";
import { passedEdges, readEventTexts } from "../messages/events/event-texts";
import { bodyOf, type Payload } from "./payloads";
import type { Span } from "./replay-record";

const MAX_KEYS = 100;
const MAX_KEY_LENGTH = 500;

/** One payload for all edits since a revision, however many. Edits commit in the order of their ids. */
export async function messagePayload({ db, config }: Engine, revision: number, since: Date): Promise<Payload[]> {
  const { id, locale, key, keyHash, createdAt } = messageRevisions;
  const [edits] = await db
    .select({
      count: sql<number>`count(distinct ${keyHash})::integer`,
      locales: sql<string[]>`array_agg(distinct ${locale})`,
      keys: sql<string[]>`(array_agg(distinct left(${key}, ${MAX_KEY_LENGTH})))[1:${MAX_KEYS}]`,
      at: sql`max(${createdAt})`.mapWith(createdAt),
    })
    .from(messageRevisions)
    .where(and(gt(id, revision), gte(createdAt, since), not(messageRevisions.unseen)));
  if (!edits?.count) return [];
  const { count, keys, at } = edits;
  const locales = config.locales.filter((code) =>
    localeChain(config, code).some((used) => edits.locales.includes(used)),
  );
  return [{ type: "messages.updated", size: count, body: bodyOf("messages.updated", at, { locales, count, keys }) }];
}

/** Of ready texts for events: those that begin or end in a span, in any market. */
export function textHasEdge(after: SQL, upTo: SQL): SQL {
  const { publishReady, scheduledStartAt: start, scheduledEndAt: end, marketWindows } = eventTexts;
  const within = (edge: unknown): SQL => sql`(${edge} > ${after} and ${edge} <= ${upTo})`;
  // No two clocks are two days apart, so the markets' own instants are read only near the site's.
  const near = (edge: unknown): SQL =>
    sql`${edge} between ${after} - interval '2 days' and ${upTo} + interval '2 days'`;
  return sql`${publishReady} and (${near(start)} or ${near(end)}) and (${within(start)} or ${within(end)} or exists (
    select from jsonb_each(${marketWindows}) as zone, jsonb_array_elements_text(zone.value) as edge
    where ${within(sql`edge::timestamptz`)}))`;
}

/** One payload for each instant in a span at which texts for events began or ended, oldest first. */
export async function messageBoundaryPayloads(tx: Engine, span: Span): Promise<Payload[]> {
  const texts = await readEventTexts(tx, textHasEdge(instant(new Date(span.after)), instant(new Date(span.upTo))));
  const passed = allMarkets(tx.config).flatMap((market) =>
    texts.flatMap((text) =>
      passedEdges(text, market, span).map((at) => ({ at, key: text.key, locale: market.locale })),
    ),
  );
  return [...groupBy(passed, ({ at }) => at)]
    .sort(([a], [b]) => a - b)
    .map(([at, alike]) => {
      const all = unique(alike.map(({ key }) => key));
      const keys = all.slice(0, MAX_KEYS).map((key) => [...key].slice(0, MAX_KEY_LENGTH).join(""));
      const data = { locales: unique(alike.map(({ locale }) => locale)), count: all.length, keys };
      const body = bodyOf("messages.updated", new Date(at), data);
      return { type: "messages.updated", size: all.length, body, isUrgent: true };
    });
}
