import { eq } from "drizzle-orm";
import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { isAdminKey } from "../../../formats/messages/scopes";
import type { MessageStore } from "../../../formats/messages/store";
import { can } from "../../../model/access/context";
import { canViewLocale, viewableLocales } from "../../../model/access/locale-rights";
import { type Market, marketOf } from "../../../model/localization/markets";
import { endOf, holdsAt, startOf, widestWindow } from "../../../model/publishing/live-rule";
import type { Context } from "../../../model/types";
import { eventTexts } from "../../../schema/message-tables";
import type { PublishingState } from "../../../schema/row";
import { events } from "../../../schema/system-tables";
import { type PageView, type Reach, reachOf } from "../../preview/reach";
import { hashKey } from "../backends/database";
import { type EventText, readEventTexts } from "../events/event-texts";
import { followingEvent } from "../events/follow-event";
import { inForce } from "../events/in-force";

export interface Occasion {
  eventId: number;
  /** Missing where a text has outlasted its event. */
  name: string | undefined;
  /** The locale's text for it. */
  text: Pick<EventText, "value" | "publishReady"> | undefined;
}

/** Which of a message's texts is edited, which others there could be, and who gets it when. */
export interface MessageTiming {
  /** Missing for the everyday text. */
  chosen: Occasion | undefined;
  occasions: Occasion[];
  reach: Reach[];
  /** For the everyday text: an event whose text the locale gets in its place at present. */
  hiddenBy: Occasion | undefined;
  /** For an event's text: what the event says in the source locale. */
  source: string | undefined;
}

export interface TimingRequest {
  locale: string;
  key: string;
  /** `null` is the everyday text. On a page, the default is the event in force. */
  eventId?: number | null;
  onPage?: PageView;
}

type Planned = Occasion & PublishingState;

/** The events that have not ended, that hold at the instant or are asked for, and those that the message has a text for. */
async function occasionsOf(context: Context, request: TimingRequest, texts: readonly EventText[]): Promise<Planned[]> {
  const from = Math.min(context.now().getTime(), request.onPage?.at?.getTime() ?? Infinity);
  const all = await context.db.select().from(events).orderBy(events.scheduledStartAt, events.id);
  const own = texts.filter(({ locale }) => locale === request.locale);
  const textFor = (id: number): Occasion["text"] => {
    const text = own.find(({ eventId }) => eventId === id);
    return text && { value: text.value, publishReady: text.publishReady };
  };
  const offered = all
    .filter((event) => widestWindow(event).end > from || event.id === request.eventId || textFor(event.id))
    .map((event) => ({ ...followingEvent(event), name: event.name, text: textFor(event.id) }));
  const outlasting = own
    .filter(({ eventId }) => !all.some(({ id }) => id === eventId))
    .map(({ eventId, scheduledStartAt, scheduledEndAt }) => ({
      ...{ eventId, scheduledStartAt, scheduledEndAt },
      ...{ name: undefined, text: textFor(eventId) },
    }));
  return [...offered, ...outlasting];
}

export async function messageTiming(
  context: Context,
  store: MessageStore,
  request: TimingRequest,
): Promise<MessageTiming | undefined> {
  const { config } = context;
  const { locale, key, onPage } = request;
  if (isAdminKey(key)) return undefined;
  const now = context.now().getTime();
  const market = marketOf(config, locale);
  const knowsEvents = can(context, "read");
  const stored = knowsEvents ? await readEventTexts(context, eq(eventTexts.keyHash, hashKey(key))) : [];
  const texts = stored.filter((text) => canViewLocale(context, text.locale));
  const occasions = knowsEvents ? await occasionsOf(context, request, texts) : [];
  const withId = (id: number | null | undefined): Planned | undefined =>
    occasions.find(({ eventId }) => eventId === id);
  const hasEverydayText = (step: string): boolean => Boolean(store.ownTexts(step, key)[0]?.text);

  /** The event whose text visitors of the locale get at an instant. */
  function shownAt(at: number): Planned | undefined {
    const ready = inForce(texts, market, at).filter(({ publishReady }) => publishReady);
    const step = market.chain.find((one) => hasEverydayText(one) || ready.some((text) => text.locale === one));
    return withId(ready.find((text) => text.locale === step)?.eventId);
  }

  const at = onPage?.at?.getTime() ?? now;
  const running = onPage?.isPreview ? inForce(occasions, market, at) : [];
  const byDefault = onPage && (shownAt(at) ?? running.find(({ text }) => text) ?? running[0]);
  const chosen = request.eventId === undefined ? byDefault : withId(request.eventId);
  if (request.eventId && !chosen)
    throw invalidField("eventId", say("There is no event {id}.", { id: String(request.eventId) }));

  const textIn = (step: string): EventText | undefined =>
    texts.find((text) => text.locale === step && text.eventId === chosen?.eventId);
  const isReached = ({ chain }: Market): boolean =>
    chain.find((step) => step === locale || hasEverydayText(step) || textIn(step)?.publishReady) === locale;
  const spans = viewableLocales(context)
    .map((code) => marketOf(config, code))
    .filter(isReached)
    .map((other) => ({ market: other, start: startOf(chosen ?? {}, other), end: endOf(chosen ?? {}, other) }));
  const sourceLocale = store.sourceLocaleOf(key);
  return {
    ...{ chosen, occasions, reach: reachOf(spans, locale, now) },
    hiddenBy: chosen ? undefined : occasions.find((one) => one.text?.publishReady && holdsAt(one, now, market)),
    source: locale === sourceLocale ? undefined : textIn(sourceLocale)?.value,
  };
}
