import { type DiffPart, wordDiff } from "../content/history/word-diff";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import type { SeenSource } from "../content/translation/note-translation";
import { textAt } from "../content/translation/pairs";
import { type Term, termsFor, termsIn } from "../features/glossary/terms";
import { formatOf, wordsOf } from "../features/memory/text-formats";
import type { MessageLine } from "../features/messages/workbench/lines";
import { requireTranslator } from "../features/translation/aids";
import { catchUp } from "../features/translation-index/catch-up";
import type { WorkState } from "../features/translation-index/record-texts";
import { type ContentWork, countContentWork, firstContentWork } from "../features/translator-queue/content-work";
import { type Launch, launchesIn, launchOrder } from "../features/translator-queue/launches";
import { type MessageWork, messageWork } from "../features/translator-queue/message-work";
import { contentFate, type Fate, messageStanding } from "../features/translator-queue/save-text";
import { can } from "../model/access/context";
import { findLocale } from "../model/localization/locales";
import { marketOf } from "../model/localization/markets";
import { startOf } from "../model/publishing/live-rule";
import type { Field } from "../model/resources/field";
import type { Context } from "../model/types";
import { parseId } from "../schema/row";
import { openTexts, type TextFormat } from "../schema/translation-tables";
import { openTextsByEvent, queueLocales } from "./work-due";

interface Text {
  /** The same for as long as the text is open. */
  id: string;
  state: WorkState;
  sourceLocale: string;
  source: string;
  format: TextFormat;
  /** What the box begins with. */
  value: string;
  /** What a save must still find. */
  previous: string;
  /** For an outdated text: what has happened to its source. */
  change: DiffPart[] | undefined;
  fate: Fate;
  terms: Term[];
}

type Timing = { name?: string; at: Date | null } | undefined;

export type QueueItem = Text & { launch: Timing } & (
    | { kind: "content"; row: RowReference; field: Field; from: string; seen: SeenSource }
    | { kind: "message"; line: MessageLine; eventId: number | null }
  );

export interface QueueView {
  /** Missing for someone who has no locale to translate into. */
  locale: string | undefined;
  locales: string[];
  event: number | undefined;
  state: WorkState | undefined;
  kind: QueueItem["kind"] | undefined;
  launches: (Launch & { count: number })[];
  items: QueueItem[];
  total: number;
  /** The index has records still to take in. */
  isPartial: boolean;
}

const QUEUE_PAGE = 50;

type Made = (terms: (sourceLocale: string, words: string) => Promise<Term[]>) => Promise<QueueItem>;

function contentItem(context: Context, locale: string, work: ContentWork, launch: Timing): Made {
  const { resource, record, field, state, source: holder, beside } = work;
  return async (terms) => {
    const [format, source, sourceLocale = ""] = [formatOf(field), textAt(holder, field.name), holder.locale];
    const [words, previous] = [wordsOf(source, format), work.isOwn ? work.text : ""];
    const stored = record.rows.find((row) => row.version === beside.version && row.locale === locale);
    return {
      ...{ kind: "content", id: JSON.stringify([resource.name, beside.id, beside.version, field.name]) },
      ...{ state, launch, sourceLocale, source, format, previous, value: state === "missing" ? "" : work.text },
      change: state === "outdated" ? wordDiff(wordsOf(work.translatedFrom, format), words) : undefined,
      fate: contentFate(context, resource, stored, stored && record.drafts.get(stored.rowId)),
      terms: await terms(sourceLocale, words),
      row: { ...referenceTo(resource, beside), locale },
      field: { ...field, label: labelOf(context, field) },
      from: beside.locale ?? "",
      seen: { locale: sourceLocale, version: holder.version, revision: holder.revision },
    };
  };
}

/** A text in a list is labelled with its place: "Hero: Heading". */
function labelOf({ wording }: Context, { label, name }: Field): string {
  if (!wording) return label;
  if (!name.includes(".")) return wording.label(label);
  const parts = label.split(": ").map((part) => /^(.*?)( \d+)?$/s.exec(part) ?? []);
  return parts.map(([, words = "", number = ""]) => wording.label(words) + number).join(": ");
}

function messageItem(context: Context, { line, eventId, draft, state }: MessageWork, launch: Timing): Made {
  const { key, source, sourceLocale, translatedFrom } = line;
  return async (terms) => {
    const value = draft?.value ?? line.value;
    return {
      ...{ kind: "message", id: JSON.stringify([eventId, key]), line: { ...line, value }, eventId },
      ...{ state, launch, sourceLocale, source, format: "icu", value, previous: value },
      change: state === "outdated" ? wordDiff(translatedFrom ?? "", source) : undefined,
      fate: (await messageStanding(context, { locale: line.locale, key, eventId }, draft)).fate,
      terms: await terms(sourceLocale, wordsOf(source, "icu")),
    };
  };
}

/** A locale's first open texts, the next launch first. Whatever in the query makes no sense gives way to its default. */
export async function queueView(
  context: Context,
  query: Partial<Record<string, string>>,
  limit = QUEUE_PAGE,
): Promise<QueueView> {
  requireTranslator(context);
  const locales = queueLocales(context);
  const locale = findLocale({ ...context.config, locales }, query.locale) ?? locales[0];
  const state = openTexts.state.enumValues.find((one) => one === query.state);
  const kind = (["content", "message"] as const).find((one) => one === query.kind);
  const asked = { locale, locales, state, kind };
  if (!locale) return { ...asked, event: undefined, launches: [], items: [], total: 0, isPartial: false };

  const isPartial = !(await catchUp(context, { until: "soon" }));
  const launches = can(context, "read") ? await launchesIn(context, locale) : [];
  const eventId = launches.find((one) => one.eventId === parseId(query.event))?.eventId;
  const chosen = launches.filter((one) => one.eventId === (eventId ?? one.eventId));
  const filter = { locale, eventId, state };
  const content = kind === "message" ? [] : await firstContentWork(context, filter, launches, limit);
  const messages = (
    kind === "content" ? [] : await messageWork(context, locale, chosen, { withEveryday: !eventId })
  ).filter((work) => work.state === (state ?? work.state));

  const ofContent = content.map((work) => {
    const start = startOf(work.dated ?? {}, marketOf(context.config, locale));
    const own = start > context.now().getTime() ? { at: new Date(start) } : undefined;
    const event = chosen.find((one) => work.eventIds.includes(one.eventId));
    const launch = event && launchOrder(event.at, own?.at) <= 0 ? event : own;
    return { launch, make: contentItem(context, locale, work, launch) };
  });
  const ofMessages = messages.slice(0, limit).map((work) => {
    const launch = chosen.find((one) => one.eventId === work.eventId);
    return { launch, make: messageItem(context, work, launch) };
  });
  const glossaries = new Map<string, Term[]>();
  async function terms(sourceLocale: string, words: string): Promise<Term[]> {
    const known = glossaries.get(sourceLocale) ?? (await termsFor(context, { sourceLocale, locale: filter.locale }));
    glossaries.set(sourceLocale, known);
    return termsIn(words, known);
  }
  const items: QueueItem[] = [];
  const ordered = [...ofMessages, ...ofContent].sort((a, b) => launchOrder(a.launch?.at, b.launch?.at));
  for (const { make } of ordered.slice(0, limit)) items.push(await make(terms));

  const counts = await openTextsByEvent(context, locale, launches);
  return {
    ...{ ...asked, event: eventId, items, isPartial },
    launches: launches
      .map((launch) => ({ ...launch, count: counts.get(launch.eventId) ?? 0 }))
      .filter((launch) => launch.count > 0 || launch.eventId === eventId),
    total: messages.length + (kind === "message" ? 0 : await countContentWork(context, filter)),
  };
}
