// Making a formatter takes many times as long as using it, and holds memory outside the heap until it is collected.

const MAX_KEPT = 200;

function keeping<Options, Formatter>(
  Kind: new (locale: string, options: Options) => Formatter,
): (locale: string, options: Options) => Formatter {
  const kept = new Map<string, Formatter>();
  return (locale, options) => {
    const key = locale + JSON.stringify(options);
    const formatter = kept.get(key) ?? new Kind(locale, options);
    if (kept.size >= MAX_KEPT) kept.clear();
    kept.set(key, formatter);
    return formatter;
  };
}

export const numberFormat = keeping<Intl.NumberFormatOptions | undefined, Intl.NumberFormat>(Intl.NumberFormat);
export const dateFormat = keeping<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat);
export const listFormat = keeping<Intl.ListFormatOptions, Intl.ListFormat>(Intl.ListFormat);
export const displayNames = keeping<Intl.DisplayNamesOptions, Intl.DisplayNames>(Intl.DisplayNames);

/** The same language with the digits 0 to 9, which inputs, ids and ISBNs have in any language. */
export const withLatinDigits = (locale: string): string =>
  numberFormat(locale, undefined).resolvedOptions().numberingSystem === "latn"
    ? locale
    : new Intl.Locale(locale, { numberingSystem: "latn" }).toString();
