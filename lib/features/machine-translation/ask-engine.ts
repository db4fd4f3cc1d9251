import { setTimeout as sleep } from "node:timers/promises";
import { groupBy } from "../../base/collections/group-by";
import { type Said, say } from "../../base/errors/say";
import type { TranslationEngine, TranslationRequest } from "../../model/plugins/translation-engine";
import type { Context } from "../../model/types";
import { type Checked, type Parcel, type Segment, wordsOf } from "./codes/parcel";
import { readCodes, writeCodes } from "./codes/wire";
import { EngineError, isEngineError, reasonOf, unreadableAnswer } from "./engines/engine-error";
import { glossaryFor } from "./known-texts";

export const MAX_ATTEMPTS = 5;

export interface Asking {
  engine: TranslationEngine;
  locale: string;
  signal: AbortSignal;
  /** The longest that it waits at a time for a busy provider. */
  patienceSeconds: number;
  onWait?: (error: EngineError, seconds: number) => void;
}

export interface Source {
  sourceLocale: string;
  parcel: Parcel;
}

type Answers = Map<string, string | { problem: Said }>;

/** What the provider asks for, and at least a pause that doubles with each attempt. */
export const pauseSeconds = ({ retryAfterSeconds = 0 }: EngineError, attempt: number, first = 1): number =>
  Math.max(retryAfterSeconds, first * 2 ** (attempt - 1));

/** In their order, in lists that keep to an engine's limits. */
export function withinLimits<Item>(
  items: readonly Item[],
  limits: TranslationEngine["limits"],
  sizeOf: (item: Item) => TranslationEngine["limits"],
): Item[][] {
  const lists: (TranslationEngine["limits"] & { items: Item[] })[] = [];
  for (const item of items) {
    const [size, last] = [sizeOf(item), lists.at(-1)];
    if (last && last.texts + size.texts <= limits.texts && last.characters + size.characters <= limits.characters) {
      last.items.push(item);
      last.texts += size.texts;
      last.characters += size.characters;
    } else lists.push({ ...size, items: [item] });
  }
  return lists.map((list) => list.items);
}

async function send(asking: Asking, request: TranslationRequest): Promise<readonly unknown[]> {
  const { engine, signal } = asking;
  for (let attempt = 1; ; attempt++) {
    signal.throwIfAborted();
    try {
      return await engine.translate(request);
    } catch (error) {
      signal.throwIfAborted();
      if (!isEngineError(error)) {
        const reason = error instanceof Error ? reasonOf(error) : String(error);
        throw new EngineError("refused", say("The engine failed: {reason}", { reason }));
      }
      const seconds = pauseSeconds(error, attempt);
      if (error.fault !== "busy" || attempt === MAX_ATTEMPTS || seconds > asking.patienceSeconds) throw error;
      asking.onWait?.(error, seconds);
      await sleep(seconds * 1000, undefined, { signal });
    }
  }
}

/** Halves a batch whose answer is worthless, so that one text cannot spoil the others. */
async function askFor(
  asking: Asking,
  requestFor: (texts: readonly string[]) => TranslationRequest,
  texts: readonly string[],
  answers: Answers,
): Promise<void> {
  try {
    const given = await send(asking, requestFor(texts));
    if (!Array.isArray(given) || given.length !== texts.length) throw unreadableAnswer();
    const missing = { problem: say("The answer has no translation for this text.") };
    for (const [at, text] of texts.entries()) answers.set(text, typeof given[at] === "string" ? given[at] : missing);
  } catch (error) {
    if (!isEngineError(error) || error.fault !== "unusable") throw error;
    const half = Math.ceil(texts.length / 2);
    if (texts.length === 1) answers.set(texts[0] ?? "", { problem: error.said });
    else for (const some of [texts.slice(0, half), texts.slice(half)]) await askFor(asking, requestFor, some, answers);
  }
}

function resultOf({ segments, assemble }: Parcel, answers: Answers, locale: string): Checked<string> | undefined {
  const translations: Segment[] = [];
  for (const segment of segments) {
    const answer = answers.get(writeCodes(segment));
    const read = typeof answer === "string" ? readCodes(answer, segment, locale) : answer;
    if (!read || "problem" in read) return read;
    translations.push(read.value);
  }
  return assemble(translations);
}

/** The checked translation of each source. If the engine gives out, `stop` says why, and those not reached have none. */
export async function askEngine<Given extends Source>(
  context: Context,
  asking: Asking,
  sources: readonly Given[],
): Promise<{ results: Map<Given, Checked<string>>; stop: EngineError | undefined }> {
  const { engine, locale: to, signal } = asking;
  const results = new Map<Given, Checked<string>>();
  let stop: EngineError | undefined;
  for (const [from, own] of groupBy(sources, ({ sourceLocale }) => sourceLocale)) {
    const segments = own.flatMap(({ parcel }) => parcel.segments);
    const words = new Map(segments.map((segment) => [writeCodes(segment), wordsOf(segment)]));
    const termsIn = await glossaryFor(context, from, to);
    const requestFor = (texts: readonly string[]): TranslationRequest => {
      const terms = termsIn(texts.map((text) => words.get(text)).join("\n"));
      return { from, to, texts, terms, signal };
    };
    const answers: Answers = new Map();
    const batches = withinLimits([...words.keys()], engine.limits, ({ length }) => ({ texts: 1, characters: length }));
    try {
      for (const batch of stop ? [] : batches) await askFor(asking, requestFor, batch, answers);
    } catch (error) {
      if (!isEngineError(error)) throw error;
      stop = error;
    }
    for (const source of own) {
      const result = resultOf(source.parcel, answers, to);
      if (result) results.set(source, result);
    }
  }
  return { results, stop };
}
