import type { MessageStore } from "../../../formats/messages/store";
import { allMarkets, type Market } from "../../../model/localization/markets";
import { edgesOf, holdsAt, startOf } from "../../../model/publishing/live-rule";
import type { Engine, EventCatalogs, SiteMessages } from "../../../model/types";
import type { PublishingState } from "../../../schema/row";

export interface MessageModes {
  at?: Date;
  ignoreReady?: boolean;
  /** Shown as if they were published. */
  drafts?: readonly EventCatalogs[];
}

/** Those whose window is open on a market's clock: the latest start first, and on a tie the later event. */
export function inForce<Timed extends PublishingState>(all: readonly Timed[], market: Market, at: number): Timed[] {
  return all
    .filter((timed) => holdsAt(timed, at, market))
    .sort((a, b) => startOf(b, market) - startOf(a, market) || (b.eventId ?? 0) - (a.eventId ?? 0));
}

/** The messages as each market gets them, with the texts of its events. Tells the cache when the clock changes that. */
export function messagesInForce(
  { config, now, reads }: Engine,
  { store, database }: SiteMessages,
  modesOf: (locale: string) => MessageModes | undefined = () => undefined,
): MessageStore {
  const all = database.ofEvents();
  const byLocale = new Map(
    allMarkets(config).map((market) => {
      const { at = now(), ignoreReady, drafts = [] } = modesOf(market.locale) ?? {};
      const counting = [...drafts, ...all.filter(({ publishReady }) => publishReady || ignoreReady)];
      const next = edgesOf(counting, market).find((edge) => edge > at.getTime());
      if (reads && next) reads.until = Math.min(reads.until, next);
      return [market.locale, inForce(counting, market, at.getTime())];
    }),
  );
  const names = [...byLocale.values()].map((layers) => layers.map(({ name }) => name));
  if (names.flat().length === 0) return store;
  const layers = new Map([...byLocale].map(([locale, own]) => [locale, own.map(({ catalogs }) => catalogs)]));
  return store.withLayers(JSON.stringify(names), (locale) => layers.get(locale) ?? []);
}
