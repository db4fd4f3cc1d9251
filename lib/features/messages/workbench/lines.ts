import { unique } from "../../../base/collections/group-by";
import { hasIncludes } from "../../../formats/messages/format/includes";
import type { MessageStore } from "../../../formats/messages/store";
import type { Context, SiteMessages } from "../../../model/types";
import { localesOfKey } from "../message-rights";
import { registeredKeys } from "../missing-keys";
import { siteMessages } from "../site-messages";
import { type FileSources, readFileSources } from "./file-sources";

/** One message in one locale, as a translator sees it. */
export interface MessageLine {
  key: string;
  locale: string;
  sourceLocale: string;
  /** Empty for a key that was asked for without a default text. */
  source: string;
  /** The text that says which placeholders there are, if that is known. */
  contract: string | undefined;
  /** The locale's own text, and never a fallback's. */
  value: string;
  isOverridden: boolean;
  /** No backend has it in its source locale: code has only asked for it. */
  isRegistered: boolean;
  problem: string | undefined;
  /** For an outdated one: the source that it was written for. */
  translatedFrom: string | undefined;
}

type Source = Pick<MessageLine, "key" | "sourceLocale" | "source" | "contract" | "isRegistered">;

export interface Workbench {
  store: MessageStore;
  lineOf: (locale: string, key: string) => MessageLine;
  /** Every message that belongs in a locale, by key. */
  linesIn: (locale: string) => MessageLine[];
}

interface Memory {
  /** These change only when a server starts. */
  fromFiles: FileSources;
  /** The lines as they were last made, by locale and key. After an edit, nearly all of them still hold. */
  lines: Map<string, Map<string, MessageLine>>;
}

const memories = new WeakMap<SiteMessages, Memory>();

/** With `fresh`, it does not wait to hear of another server's edits. */
export async function openWorkbench(context: Context, { fresh = false } = {}): Promise<Workbench> {
  const messages = await siteMessages(context);
  const { store, database } = messages;
  if (fresh) await store.load();
  const registered = await registeredKeys(context);
  const memory = memories.get(messages) ?? { fromFiles: await readFileSources(context), lines: new Map() };
  memories.set(messages, memory);

  function sourceOf(key: string): Source {
    const sourceLocale = store.sourceLocaleOf(key);
    const stored = store.sourceOf(key);
    return {
      key,
      sourceLocale,
      source: stored ?? registered.get(key) ?? "",
      contract: store.contractOf(key) ?? registered.get(key),
      isRegistered: stored === undefined && registered.has(key),
    };
  }

  function lineFrom(locale: string, from: Source): MessageLine {
    const { key, source, contract } = from;
    const { text: value = "", backend } = store.ownTexts(locale, key)[0] ?? {};
    const isOverridden = backend === database.name;
    const inFile = memory.fromFiles.get(locale)?.get(key);
    const basis = isOverridden ? database.sourceOf(locale, key) : inFile?.value === value ? inFile.source : undefined;
    const translatedFrom = value && locale !== from.sourceLocale && basis !== source ? basis : undefined;
    const earlier: MessageLine | undefined = memory.lines.get(locale)?.get(key);
    const isSame = earlier?.value === value && earlier.source === source && earlier.contract === contract;
    const hasSameState =
      earlier?.isOverridden === isOverridden &&
      earlier.translatedFrom === translatedFrom &&
      earlier.isRegistered === from.isRegistered;
    if (isSame && hasSameState && !hasIncludes(value)) return earlier;
    const problem = value ? store.inspect(locale, key, value, { default: registered.get(key) }).problem : undefined;
    // Spelled out, since objects that are made by spreading are many times slower to read.
    const { sourceLocale, isRegistered } = from;
    return { key, locale, sourceLocale, source, contract, value, isOverridden, isRegistered, problem, translatedFrom };
  }

  const stamp = [...registered.keys()].join("\0");
  const sources = (): Source[] =>
    store.memo(`sources ${stamp}`, () =>
      unique([...store.keys(), ...registered.keys()])
        .sort()
        .map(sourceOf),
    );

  function makeLines(locale: string): MessageLine[] {
    const lines = sources()
      .filter(({ key }) => localesOfKey(context.config, key).includes(locale))
      .map((source) => lineFrom(locale, source));
    const remembered = memory.lines.get(locale) ?? new Map<string, MessageLine>();
    for (const line of lines) remembered.set(line.key, line);
    memory.lines.set(locale, remembered);
    return lines;
  }

  return {
    store,
    lineOf: (locale, key) => lineFrom(locale, sourceOf(key)),
    linesIn: (locale) => store.memo(`lines ${locale} ${stamp}`, () => makeLines(locale)),
  };
}
