// Stands in for next-intl's own formatter (see next.config.ts), so that a key can be both a message and a scope, and so
// that an ordinary `t()` call can be found on the page.
import { formatIcu } from "./format-icu";
import { type Mark, messageHooks } from "./hooks";
import { textOfNode } from "./nest";

interface IntlFormats {
  dateTime?: Record<string, Intl.DateTimeFormatOptions>;
  number?: Record<string, Intl.NumberFormatOptions>;
}

interface Options {
  locale: string;
  timeZone?: string;
  globalFormats?: IntlFormats;
  formats?: IntlFormats;
}

const markParts = (parts: unknown, mark: Mark): unknown =>
  Array.isArray(parts) ? parts.map((part) => markParts(part, mark)) : typeof parts === "string" ? mark(parts) : parts;

/** The text inside a tag is part of the message too. */
function markTags(values: object | undefined, mark: Mark): object {
  return Object.fromEntries(
    Object.entries(values ?? {}).map(([name, value]: [string, unknown]) => [
      name,
      typeof value === "function" ? (chunks: unknown): unknown => value(markParts(chunks, mark)) : value,
    ]),
  );
}

export default function formatMessage(
  key: string,
  node: unknown,
  values: object | undefined,
  options: Options,
): unknown {
  const text = textOfNode(node);
  if (text === undefined) throw new Error(`"${key}" is a scope, and no message.`);
  const { locale, timeZone, globalFormats, formats: own } = options;
  const dateTime = { ...globalFormats?.dateTime, ...own?.dateTime };
  const formats = { date: dateTime, time: dateTime, number: { ...globalFormats?.number, ...own?.number } };
  const mark = messageHooks.markOf?.(key, globalFormats);
  const result = formatIcu(text, mark ? markTags(values, mark) : values, { locale, timeZone, formats });
  return mark ? markParts(result, mark) : result;
}

/** Tells next-intl that `t.raw` works. */
formatMessage.raw = true;
