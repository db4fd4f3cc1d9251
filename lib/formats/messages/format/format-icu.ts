import { IntlMessageFormat } from "intl-messageformat";

export interface FormatSettings {
  locale: string;
  timeZone?: string | undefined;
  /** Named styles, by `number`, `date` and `time`. */
  formats?: Record<string, Record<string, object>>;
}

/** An argument that formats itself for the locale that it ends up in. See `range` and `money`. */
export interface Formattable {
  formatFor: (locale: string, timeZone: string | undefined) => string;
}

export type Argument = string | number | bigint | boolean | Date | null | undefined | Formattable;

/** By name, or by position from `{0}`. A function gives a tag's result. */
export type Arguments = Readonly<Record<string, Argument | ((chunks: string[]) => string)>> | readonly Argument[];

const MAX_COMPILED = 5000;
const compiled = new Map<string, IntlMessageFormat>();

function compile(text: string, { locale, timeZone, formats }: FormatSettings, ignoreTag: boolean): IntlMessageFormat {
  const key = JSON.stringify([text, locale, timeZone, formats, ignoreTag]);
  let message = compiled.get(key);
  if (message) return message;
  const formatters = {
    getNumberFormat: (locales?: Intl.LocalesArgument, options?: object) => new Intl.NumberFormat(locales, options),
    getPluralRules: (...given: ConstructorParameters<typeof Intl.PluralRules>) => new Intl.PluralRules(...given),
    getDateTimeFormat: (locales?: Intl.LocalesArgument, options?: Intl.DateTimeFormatOptions) =>
      new Intl.DateTimeFormat(locales, { timeZone, ...options }),
  };
  // The library's own formatters are cached, but know nothing of a zone.
  const hasTime = /,\s*(date|time)/.test(text);
  message = new IntlMessageFormat(text, locale, formats, { ignoreTag, ...(hasTime && { formatters }) });
  if (compiled.size >= MAX_COMPILED) compiled.clear();
  compiled.set(key, message);
  return message;
}

export const isPlain = (text: string): boolean => !/[{<']/.test(text);

const isFormattable = (value: unknown): value is Formattable =>
  typeof value === "object" && value !== null && "formatFor" in value;

/** Text, or with tags that give elements, a list of text and elements. Throws if the message or its arguments are wrong. */
export function formatIcu(text: string, values: object | undefined, settings: FormatSettings): unknown {
  if (isPlain(text)) return text;
  const entries = Object.entries(values ?? {}).map(([name, value]: [string, unknown]) => [
    name,
    isFormattable(value)
      ? value.formatFor(settings.locale, settings.timeZone)
      : typeof value === "boolean"
        ? String(value)
        : value,
  ]);
  // Where the caller supplies no tags, angle brackets are characters like any other.
  const ignoreTag = entries.every(([, value]) => typeof value !== "function");
  return compile(text, settings, ignoreTag).format(Object.fromEntries(entries));
}

export function formatText(text: string, values: Arguments | undefined, settings: FormatSettings): string {
  return [formatIcu(text, values, settings)].flat().join("");
}

/** Two numbers or two dates, written as the locale writes a range. */
export function range(from: number, to: number, options?: Intl.NumberFormatOptions): Formattable;
export function range(from: Date, to: Date, options?: Intl.DateTimeFormatOptions): Formattable;
export function range(from: number | Date, to: number | Date, options?: object): Formattable {
  return {
    formatFor: (locale, timeZone) =>
      typeof from === "number"
        ? new Intl.NumberFormat(locale, options).formatRange(from, Number(to))
        : new Intl.DateTimeFormat(locale, { timeZone, ...(options ?? { dateStyle: "medium" }) }).formatRange(from, to),
  };
}

/** For an amount whose currency is not known when the message is written. */
export function money(amount: number | `${number}`, currency: string): Formattable {
  return { formatFor: (locale) => new Intl.NumberFormat(locale, { style: "currency", currency }).format(amount) };
}
