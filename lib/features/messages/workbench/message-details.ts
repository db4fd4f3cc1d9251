import { and, desc, eq, isNull } from "drizzle-orm";
import { type DiffPart, wordDiff } from "../../../content/history/word-diff";
import { can, requireRight } from "../../../model/access/context";
import { requireViewLocale } from "../../../model/access/locale-rights";
import type { Context } from "../../../model/types";
import { messageRevisions } from "../../../schema/message-tables";
import { hashKey } from "../backends/database";
import { messageDraftAt, type ShownDraft, shownDraft } from "../drafts/read-drafts";
import { canEditMessages, localesOfKey, resolveMessageLocale, viewableMessageLocales } from "../message-rights";
import { type MessageLine, openWorkbench } from "./lines";
import { type MessageTiming, messageTiming, type TimingRequest } from "./message-timing";

export interface MessageDetails {
  line: MessageLine;
  mayEdit: boolean;
  draft: ShownDraft | undefined;
  /** Missing for Almanac's own words, which follow no event. */
  timing: MessageTiming | undefined;
  /** What removing the override would bring back. */
  fileText: string | undefined;
  /** For an outdated one: what has happened to its source. */
  sourceChange: DiffPart[] | undefined;
  others: { locale: string; value: string }[];
  history: { id: number; value: string | null; actorName: string; createdAt: Date }[];
}

/** A text that an event has yet to get begins as the everyday one. */
function lineForEvent(line: MessageLine, { chosen, source }: MessageTiming): MessageLine {
  return {
    ...line,
    ...{ value: chosen?.text?.value ?? line.value, source: source ?? line.source },
    ...{ isOverridden: false, isRegistered: false, problem: undefined, translatedFrom: undefined },
  };
}

export async function messageDetails(context: Context, address: TimingRequest): Promise<MessageDetails> {
  requireRight(context, "edit-messages");
  const key = String(address.key);
  const locale = resolveMessageLocale(context.config, address.locale, key);
  requireViewLocale(context, locale);
  const { store, lineOf } = await openWorkbench(context);
  const timing = await messageTiming(context, store, { ...address, locale, key });
  const chosen = timing?.chosen;
  const line = timing?.chosen ? lineForEvent(lineOf(locale, key), timing) : lineOf(locale, key);
  const { id, value, actorName, createdAt, keyHash, eventId } = messageRevisions;
  const ofText = chosen ? eq(eventId, chosen.eventId) : isNull(eventId);
  const edits = await context.db
    .select({ id, value, actorName, createdAt })
    .from(messageRevisions)
    .where(and(eq(messageRevisions.locale, locale), eq(keyHash, hashKey(key)), ofText))
    .orderBy(desc(id))
    .limit(chosen ? 200 : 20);
  const others = viewableMessageLocales(context).filter(
    (code) => code !== locale && code !== line.sourceLocale && localesOfKey(context.config, key).includes(code),
  );
  const draft = await messageDraftAt(context, { locale, key, eventId: chosen?.eventId });
  return {
    line,
    draft: draft && shownDraft(draft),
    timing,
    mayEdit: canEditMessages(context, locale) && (!chosen?.text?.publishReady || can(context, "publish")),
    fileText: line.isOverridden ? store.ownTexts(locale, key)[1]?.text : undefined,
    sourceChange: line.translatedFrom === undefined ? undefined : wordDiff(line.translatedFrom, line.source),
    others: others.map((code) => ({ locale: code, value: lineOf(code, key).value })),
    // Moving an event, or marking it ready, logs its texts again as they are.
    history: edits.filter((edit, position) => !chosen || edit.value !== edits[position + 1]?.value).slice(0, 20),
  };
}
