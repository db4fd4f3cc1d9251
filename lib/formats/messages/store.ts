import { unique } from "../../base/collections/group-by";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { apostropheProblem } from "./apostrophes";
import type { Catalog, Catalogs, MessageBackend } from "./backends/backend";
import { memoryBackend } from "./backends/memory";
import { messageProblem } from "./check-message";
import { type Arguments, formatText } from "./format/format-icu";
import { replaceIncludes } from "./format/includes";
import { ADMIN_SOURCE_LOCALE, isAdminKey } from "./scopes";

export interface StoreOptions {
  /** The earlier one wins. */
  backends: readonly MessageBackend[];
  /** The language of the sources, and the end of every chain. The default is `en-US`. */
  globalLocale?: string;
  fallbacks?: Readonly<Partial<Record<string, readonly string[]>>>;
  timeZone?: string;
  /** For the locales that have a zone of their own. */
  timeZones?: Readonly<Partial<Record<string, string>>>;
  /** Called when no locale that was tried has the key. What it returns is shown. */
  onMissing?: (missing: { locale: string; key: string; default?: string }) => string | void;
  /** Called whenever the messages may have changed. */
  onChange?: (() => void) | undefined;
  /** Called once for each broken message that is passed over. */
  onBroken?: (broken: { locale: string; key: string; problem: string }) => void;
}

export interface LookupOptions {
  /** Put before the key, with a dot. */
  scope?: string;
  /** The source text, for a key that no backend has. */
  default?: string;
  /** Tried after the locale, in place of its configured fallbacks. */
  fallbacks?: readonly string[];
  /** Takes the locale's own text or throws. */
  strict?: boolean;
}

export interface OwnText {
  text: string;
  backend: string;
}

const MAX_INCLUDED_LENGTH = 100_000;
const MAX_REMEMBERED = 200_000;

/** What a store has in common with its views. */
interface Holdings {
  added: Required<MessageBackend>;
  backends: readonly MessageBackend[];
  loaded: Catalogs[];
  loading: Promise<unknown>;
  problems: Map<string, string | undefined>;
  reported: Set<string>;
  /** By the name of the view, then of the value. */
  derived: Map<string, Map<string, unknown>>;
}

/** For the locale that asks: texts that come before the backends' in each locale of its chain, the best first. */
export type Layers = (locale: string) => readonly Catalogs[];

/** Messages from ordered backends, looked up in memory. Call `load` first. */
export class MessageStore {
  private held: Holdings;
  private view: { name: string; layers: Layers } = { name: "", layers: () => [] };

  constructor(private readonly options: StoreOptions) {
    const added = memoryBackend();
    this.held = {
      ...{ added, backends: [...options.backends, added], loaded: [], loading: Promise.resolve() },
      ...{ problems: new Map(), reported: new Set(), derived: new Map() },
    };
  }

  /** The same store with further texts laid over it. Views of one name must have the same layers until the next load. */
  withLayers(name: string, layers: Layers): MessageStore {
    const store = new MessageStore(this.options);
    [store.held, store.view] = [this.held, { name, layers }];
    return store;
  }

  /** This view with each message of some locales rewritten, Almanac's own words aside. */
  rewritten(name: string, locales: readonly string[], rewrite: (text: string) => string): MessageStore {
    const layerOf = (locale: string): Catalogs => {
      const texts = [...this.catalog(locale)].filter(([key]) => !isAdminKey(key));
      return new Map([[locale, new Map(texts.map(([key, text]) => [key, rewrite(text)]))]]);
    };
    return this.withLayers(JSON.stringify([this.view.name, name, locales]), (locale) => [
      ...(locales.includes(locale) ? [this.memo(`${name} ${locale}`, () => layerOf(locale))] : []),
      ...this.view.layers(locale),
    ]);
  }

  /** Asks the backends again. Loads take turns, so the last to be asked for is the last to be applied. */
  load(): Promise<this> {
    const next = this.held.loading.then(async () => {
      this.held.loaded = await Promise.all(this.held.backends.map((backend) => backend.load()));
      this.changed();
      return this;
    });
    this.held.loading = next.catch(() => {});
    return next;
  }

  private changed(): void {
    this.held.derived.clear();
    this.options.onChange?.();
  }

  /** Computes something from the messages once, until they change. */
  memo<Value>(name: string, compute: () => Value): Value {
    const derived = this.held.derived.get(this.view.name) ?? new Map<string, unknown>();
    this.held.derived.set(this.view.name, derived);
    if (!derived.has(name)) derived.set(name, compute());
    return derived.get(name) as Value;
  }

  /** Adds a message for the life of the process, under all backends. */
  add(locale: string, key: string, value: string): void {
    this.check(locale, key, value);
    void this.held.added.save(locale, key, value);
    this.changed();
  }

  /** Writes to the first backend that can be written to. */
  async save(locale: string, key: string, value: string): Promise<void> {
    this.check(locale, key, value);
    await this.held.backends.find((backend) => backend.save)?.save?.(locale, key, value);
    await this.load();
  }

  /** Removes what `save` and `add` wrote, which brings back the next backend's text. */
  async delete(locale: string, key: string): Promise<void> {
    void this.held.added.delete(locale, key);
    await this.held.backends.find((backend) => backend.delete)?.delete?.(locale, key);
    await this.load();
  }

  sourceLocaleOf(key: string): string {
    return isAdminKey(key) ? ADMIN_SOURCE_LOCALE : (this.options.globalLocale ?? "en-US");
  }

  /** What each backend holds for a key in one locale, the winner first. An empty text says that it is untranslated. */
  ownTexts(locale: string, key: string): OwnText[] {
    const texts: OwnText[] = [];
    this.held.loaded.forEach((catalogs, position) => {
      const text = catalogs.get(locale)?.get(key);
      if (text !== undefined) texts.push({ text, backend: this.held.backends[position]?.name ?? "" });
    });
    return texts;
  }

  /** The texts of one step in a locale's chain, the winner first. */
  private textsFor(locale: string, step: string, key: string): string[] {
    const texts: string[] = [];
    for (const layers of [this.view.layers(locale), this.held.loaded])
      for (const catalogs of layers) {
        const text = catalogs.get(step)?.get(key);
        if (text !== undefined) texts.push(text);
      }
    return texts;
  }

  /** Every key that any backend has in any locale. */
  keys(): string[] {
    return this.memo("keys", () => {
      const keys = new Set<string>();
      for (const catalogs of this.held.loaded)
        for (const catalog of catalogs.values()) for (const key of catalog.keys()) keys.add(key);
      return [...keys];
    });
  }

  sourceOf(key: string): string | undefined {
    return this.ownTexts(this.sourceLocaleOf(key), key).find(({ text }) => text)?.text;
  }

  /** A silent copy with some overrides laid over it, for trying them out. */
  withOverrides(overrides: Catalogs): Promise<MessageStore> {
    const backends = this.held.loaded.map((catalogs, at) => ({
      name: this.held.backends[at]?.name ?? "",
      load: () => catalogs,
    }));
    const { globalLocale, fallbacks } = this.options;
    return new MessageStore({
      globalLocale,
      fallbacks,
      backends: [{ name: "database", load: () => overrides }, ...backends],
    }).load();
  }

  /** The text that the code was written against, and so the one that says which arguments there are. */
  contractOf(key: string): string | undefined {
    return this.ownTexts(this.sourceLocaleOf(key), key).findLast(({ text, backend }) => text && backend !== "database")
      ?.text;
  }

  /** The text with the messages that it includes put in. Throws on a cycle, and on a key that has no text. */
  private expand(locale: string, text: string, trail: readonly string[], options: LookupOptions): string {
    const whole = replaceIncludes(text, (key) => {
      if (trail.includes(key))
        throw invalidField(
          "value",
          say("A message cannot include itself: {cycle}.", { cycle: [...trail, key].join(" → ") }),
        );
      const included = this.chain(locale, key, options)
        .map((step) => this.textsFor(locale, step, key)[0])
        .find(Boolean);
      if (!included) throw invalidField("value", say("There is no message “{key}” to include.", { key }));
      return this.expand(locale, included, [...trail, key], options);
    });
    if (whole.length > MAX_INCLUDED_LENGTH)
      throw invalidField("value", say("This is too long with the messages that it includes."));
    return whole;
  }

  /** Why a text cannot be saved as a key's message in a locale, or else the text ready to format. */
  inspect(locale: string, key: string, value: string, options: LookupOptions = {}): { text: string; problem?: string } {
    const { text, source, problem } = this.prepare(locale, key, value, options);
    return { text, problem: problem ?? apostropheProblem(text, source)?.toString() };
  }

  /** Finds only what keeps a text from being rendered. */
  private prepare(
    locale: string,
    key: string,
    value: string,
    options: LookupOptions,
  ): { text: string; source?: string; problem?: string } {
    try {
      const text = this.expand(locale, value, [key], options);
      if (!/[{<]/.test(text)) return { text };
      const isSource = locale === this.sourceLocaleOf(key);
      const contract = this.contractOf(key) ?? options.default ?? (isSource ? undefined : this.sourceOf(key));
      const source = contract && this.expand(this.sourceLocaleOf(key), contract, [key], {});
      const pair = `${text}\0${source}`;
      if (this.held.problems.size > MAX_REMEMBERED) this.held.problems.clear();
      if (!this.held.problems.has(pair)) this.held.problems.set(pair, messageProblem(text, source)?.toString());
      return { text, source, problem: this.held.problems.get(pair) };
    } catch (error) {
      return { text: value, problem: (error as AlmanacError).issues[0]?.message };
    }
  }

  check(locale: string, key: string, value: string, options: LookupOptions = {}): void {
    const { problem } = this.inspect(locale, key, value, options);
    if (problem) throw invalidField("value", problem);
  }

  private chain(
    locale: string,
    key: string,
    { strict, fallbacks = this.options.fallbacks?.[locale] ?? [] }: LookupOptions,
  ): string[] {
    return strict ? [locale] : unique([locale, ...fallbacks, this.sourceLocaleOf(key)]);
  }

  private report(locale: string, key: string, problem: string): void {
    const name = JSON.stringify([locale, key, problem]);
    if (this.held.reported.has(name) || this.held.reported.size > MAX_REMEMBERED) return;
    this.held.reported.add(name);
    this.options.onBroken?.({ locale, key, problem });
  }

  /** The sound texts that a locale may be given, best first. A broken override gives way to the text under it. */
  private *candidates(
    locale: string,
    key: string,
    options: LookupOptions,
  ): Generator<{ text: string; locale: string }> {
    for (const step of this.chain(locale, key, options)) {
      for (const own of this.textsFor(locale, step, key)) {
        if (!own && step !== this.sourceLocaleOf(key)) break;
        const { text, problem } = this.prepare(locale, key, own, options);
        if (problem) this.report(step, key, problem);
        else if (text) yield { text, locale: step };
      }
    }
  }

  /** The ICU text that a locale gets, with its includes put in, and the locale that it comes from. */
  resolve(locale: string, key: string, options: LookupOptions = {}): { text: string; locale: string } | undefined {
    return this.candidates(locale, key, options).next().value ?? undefined;
  }

  /** Every message as a locale gets it. */
  catalog(locale: string): Catalog {
    return this.memo(`catalog ${locale}`, () => {
      const layered = this.view.layers(locale).flatMap((catalogs) => [...catalogs.values()]);
      return new Map(
        [...this.keys(), ...layered.flatMap((catalog) => [...catalog.keys()])].flatMap((key) => {
          const text = this.resolve(locale, key)?.text;
          return text === undefined ? [] : [[key, text] as const];
        }),
      );
    });
  }

  /** Tells the hook that code has asked for a key in vain, and gives what the hook would have shown. */
  missing(locale: string, key: string, defaultText?: string): string | undefined {
    return this.options.onMissing?.({ locale, key, default: defaultText }) ?? undefined;
  }

  /** Unless it is strict, this never throws: failing all else, it gives the key. */
  readonly t = (locale: string, name: string, values?: Arguments, options: LookupOptions = {}): string => {
    const key = options.scope ? `${options.scope}.${name}` : name;
    const attempt = (text: string, from: string): string | undefined => {
      try {
        return formatText(text, values, {
          locale,
          timeZone: this.options.timeZones?.[locale] ?? this.options.timeZone,
        });
      } catch (error) {
        this.report(from, key, (error as Error).message);
        return undefined;
      }
    };
    let isKnown = false;
    for (const { text, locale: from } of this.candidates(locale, key, options)) {
      const rendered = attempt(text, from);
      if (rendered !== undefined) return rendered;
      isKnown = true;
    }
    const substitute = isKnown ? undefined : this.missing(locale, key, options.default);
    if (options.strict) throw new AlmanacError("not-found", `The message "${key}" has no usable text in ${locale}.`);
    return substitute ?? attempt(options.default ?? key, this.sourceLocaleOf(key)) ?? options.default ?? key;
  };

  /** Translates each `{@key}` in a text, and leaves the rest of it exactly as it is. */
  translateMarked(locale: string, text: string, values?: Arguments, options?: LookupOptions): string {
    return text.replace(/\{@([^{}]+)\}/g, (_mark, key: string) => this.t(locale, key, values, options));
  }
}
