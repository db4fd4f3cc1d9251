import { groupBy, unique } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { inTransaction } from "../../content/writes/with-record";
import { requireEditLocale } from "../../model/access/locale-rights";
import { requireResource } from "../../model/config/find-resource";
import { resolveLocale } from "../../model/localization/locales";
import type { TranslationEngine } from "../../model/plugins/translation-engine";
import type { Context } from "../../model/types";
import type { FieldPlace, TextPlace } from "../../schema/translation-run-tables";
import { siteMessages } from "../messages/site-messages";
import { askEngine, type Asking, withinLimits } from "./ask-engine";
import type { EngineError } from "./engines/engine-error";
import { remembered } from "./known-texts";
import type { PlannedText } from "./plan-translation";
import { contentWorkOf, storeInRecord } from "./work/content-work";
import { type MessagePlace, messageWorkAt, storeMessages } from "./work/message-work";
import { isOfField, keyOf, recordOf, type Result, type Settle, type Translated, type Work } from "./work/work";

/** An engine that fails this often in a row is broken, and every further request would only cost. */
export const MAX_FAILURES_IN_A_ROW = 100;

export const tooManyFailures = (): string =>
  String(say("The last {count} texts have all failed, so the rest was not sent.", { count: MAX_FAILURES_IN_A_ROW }));

/** About one request each. A record's texts stay together, since storing some of them changes how the others stand. */
export function stepsOf<Text extends PlannedText>(texts: readonly Text[], { limits }: TranslationEngine): Text[][] {
  const records = [...groupBy(texts, ({ place }) => recordOf(place)).values()];
  const sizeOf = (own: readonly Text[]): TranslationEngine["limits"] => ({
    texts: own.length,
    characters: own.reduce((sum, { characters }) => sum + characters, 0),
  });
  return withinLimits(records, limits, sizeOf).map((step) => step.flat());
}

/** Outside a server, each look at the messages would load them all anew. */
export function keepingMessages(context: Context): Context {
  let loaded: ReturnType<typeof siteMessages> | undefined;
  return { ...context, messages: () => (loaded ??= siteMessages(context)) };
}

async function workAt(context: Context, locale: string, places: readonly TextPlace[]): Promise<Work[]> {
  const found: Work[] = places.every(isOfField) ? [] : await messageWorkAt(context, locale, places);
  for (const [name, own] of groupBy(places.filter(isOfField), ({ resource }) => resource)) {
    const ids = unique(own.map(({ id }) => id));
    found.push(...(await contentWorkOf(context, requireResource(context.config, name), locale, ids)));
  }
  const wanted = new Set(places.map(keyOf));
  return found.filter(({ place, isReplaceable }) => isReplaceable && wanted.has(keyOf(place)));
}

async function store(context: Context, locale: string, all: readonly Translated[], settle: Settle): Promise<void> {
  const ofFields = all.filter((one): one is Translated<FieldPlace> => isOfField(one.work.place));
  for (const own of groupBy(ofFields, ({ work }) => recordOf(work.place)).values())
    await storeInRecord(context, requireResource(context.config, own[0].work.place.resource), locale, own, settle);
  const ofMessages = all.filter((one): one is Translated<MessagePlace> => !isOfField(one.work.place));
  if (ofMessages.length > 0) await storeMessages(context, locale, ofMessages, settle);
}

/**
 * Translates some texts from the memory, and then by the engine, which is asked while nothing is locked. If that gives
 * out, this gives the reason, and the texts that it has not reached are not settled.
 */
export async function translateStep(
  context: Context,
  asking: Asking,
  places: readonly TextPlace[],
  settle: Settle,
): Promise<EngineError | undefined> {
  const locale = resolveLocale(context.config, asking.locale);
  requireEditLocale(context, locale);
  const open = await workAt(context, locale, places);
  const known = await remembered(context, locale, open);
  const { results, stop } = await askEngine(
    context,
    asking,
    open.filter((work) => !known.has(work)),
  );

  const stillOpen = new Set(open.map(({ place }) => keyOf(place)));
  const unstored = places
    .filter((place) => !stillOpen.has(keyOf(place)))
    .map((place): Result => ({ place, outcome: "changed" }));
  const translated: Translated[] = [];
  for (const work of open) {
    const [text, result] = [known.get(work), results.get(work)];
    if (text !== undefined) translated.push({ work, text, outcome: "memory" });
    else if (result && "value" in result) translated.push({ work, text: result.value, outcome: "engine" });
    else if (result) unstored.push({ place: work.place, outcome: "failed", problem: result.problem });
  }
  if (unstored.length > 0) await inTransaction(context, (tx) => settle(tx, unstored));
  await store(context, locale, translated, settle);
  return stop;
}
