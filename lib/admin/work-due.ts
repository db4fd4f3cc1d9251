import { canEditLocale } from "../model/access/locale-rights";
import { canTranslate } from "../features/translation/aids";
import { catchUp } from "../features/translation-index/catch-up";
import { countByEvent } from "../features/translator-queue/content-work";
import { type Launch, launchesIn } from "../features/translator-queue/launches";
import { messageWork } from "../features/translator-queue/message-work";
import { can } from "../model/access/context";
import type { Context } from "../model/types";
import { queuePath } from "./paths";

export interface WorkDue {
  locale: string;
  event: { id: number; name: string };
  /** On the market's clock. */
  launchAt: Date;
  /** Of texts, in content and messages. */
  count: number;
  /** The index has records still to take in, so there may be more. */
  isPartial: boolean;
  path: string;
}

/** The locales that the actor translates into. */
export const queueLocales = (context: Context): string[] =>
  context.config.locales.filter(
    (locale) => locale !== context.config.globalLocale && canTranslate(context) && canEditLocale(context, locale),
  );

export async function openTextsByEvent(
  context: Context,
  locale: string,
  launches: readonly Launch[],
): Promise<Map<number, number>> {
  const counts = await countByEvent(
    context,
    locale,
    launches.map(({ eventId }) => eventId),
  );
  for (const { eventId } of await messageWork(context, locale, launches, { withEveryday: false }))
    if (eventId) counts.set(eventId, (counts.get(eventId) ?? 0) + 1);
  return counts;
}

/** The actor's open texts, by locale and coming event, the next launch first. */
export async function workDue(context: Context): Promise<WorkDue[]> {
  const due: WorkDue[] = [];
  let isPartial: boolean | undefined;
  for (const locale of can(context, "read") ? queueLocales(context) : []) {
    const coming = (await launchesIn(context, locale)).filter(({ at }) => at);
    if (coming.length === 0) continue;
    isPartial ??= !(await catchUp(context, { until: "soon" }));
    const counts = await openTextsByEvent(context, locale, coming);
    for (const { eventId: id, name, at } of coming) {
      const [count, path] = [counts.get(id), queuePath({ locale, event: id })];
      if (count && at) due.push({ locale, event: { id, name }, launchAt: at, count, isPartial, path });
    }
  }
  return due.sort((a, b) => a.launchAt.getTime() - b.launchAt.getTime());
}
