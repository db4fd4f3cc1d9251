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

/** Messages from ordered backends, looked up in memory. Call `load` first. */
export class MessageStore {
  private readonly added = memoryBackend();
  private readonly backends: readonly MessageBackend[];
  private loaded: Catalogs[] = [];
  private loading: Promise<unknown> = Promise.resolve();
  private readonly problems = new Map<string, string | undefined>();
  private readonly reported = new Set<string>();
  private readonly derived = new Map<string, unknown>();

  constructor(private readonly options: StoreOptions) {
    this.backends = [...options.backends, this.added];
  }

  /** Asks the backends again. Loads take turns, so the last to be asked for is the last to be applied. */
  load(): Promise<this> {
    const next = this.loading.then(async () => {
      this.loaded = await Promise.all(this.backends.map((backend) => backend.load()));
      this.changed();
      return this;
    });
    this.loading = next.catch(() => {});
    return next;
  }

  private changed(): void {
    this.derived.clear();
    this.options.onChange?.();
  }

  /** Computes something from the messages once, until they change. */
  memo<Value>(name: string, compute: () => Value): Value {
    if (!this.derived.has(name)) this.derived.set(name, compute());
    return this.derived.get(name) as Value;
  }

  /** Adds a message for the life of the process, under all backends. */
  add(locale: string, key: string, value: string): void {
    this.check(locale, key, value);
    void this.added.save(locale, key, value);
    this.changed();
  }

  /** Writes to the first backend that can be written to. */
  async save(locale: string, key: string, value: string): Promise<void> {
    this.check(locale, key, value);
    await this.backends.find((backend) => backend.save)?.save?.(locale, key, value);
    await this.load();
  }

  /** Removes what `save` and `add` wrote, which brings back the next backend's text. */
  async delete(locale: string, key: string): Promise<void> {
    void this.added.delete(locale, key);
    await this.backends.find((backend) => backend.delete)?.delete?.(locale, key);
    await this.load();
  }

  sourceLocaleOf(key: string): string {
    return isAdminKey(key) ? ADMIN_SOURCE_LOCALE : (this.options.globalLocale ?? "en-US");
  }

  /** What each backend holds for a key in one locale, the winner first. An empty text says that it is untranslated. */
  ownTexts(locale: string, key: string): OwnText[] {
    const texts: OwnText[] = [];
    this.loaded.forEach((catalogs, position) => {
      const text = catalogs.get(locale)?.get(key);
      if (text !== undefined) texts.push({ text, backend: this.backends[position]?.name ?? "" });
    });
    return texts;
  }

  /** Every key that any backend has in any locale. */
  keys(): string[] {
    return this.memo("keys", () => {
      const keys = new Set<string>();
      for (const catalogs of this.loaded)
        for (const catalog of catalogs.values()) for (const key of catalog.keys()) keys.add(key);
      return [...keys];
    });
  }

  sourceOf(key: string): string | undefined {
    return this.ownTexts(this.sourceLocaleOf(key), key).find(({ text }) => text)?.text;
  }

  /** A silent copy with some overrides laid over it, for trying them out. */
  withOverrides(overrides: Catalogs): Promise<MessageStore> {
    const backends = this.loaded.map((catalogs, at) => ({ name: this.backends[at]?.name ?? "", load: () => catalogs }));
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
        .map((step) => this.ownTexts(step, key)[0]?.text)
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
      if (this.problems.size > MAX_REMEMBERED) this.problems.clear();
      if (!this.problems.has(pair)) this.problems.set(pair, messageProblem(text, source)?.toString());
      return { text, source, problem: this.problems.get(pair) };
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
    if (this.reported.has(name) || this.reported.size > MAX_REMEMBERED) return;
    this.reported.add(name);
    this.options.onBroken?.({ locale, key, problem });
  }

  /** The sound texts that a locale may be given, best first. A broken override gives way to the text under it. */
  private *candidates(
    locale: string,
    key: string,
    options: LookupOptions,
  ): Generator<{ text: string; locale: string }> {
    for (const step of this.chain(locale, key, options)) {
      for (const own of this.ownTexts(step, key)) {
        if (!own.text && step !== this.sourceLocaleOf(key)) break;
        const { text, problem } = this.prepare(locale, key, own.text, options);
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
    return this.memo(
      `catalog ${locale}`,
      () =>
        new Map(
          this.keys().flatMap((key) => {
            const text = this.resolve(locale, key)?.text;
            return text === undefined ? [] : [[key, text] as const];
          }),
        ),
    );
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
        return formatText(text, values, { locale, timeZone: this.options.timeZone });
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
