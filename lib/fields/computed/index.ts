import type { Context } from "../../access/context";
import { wholeResource } from "../../access/seen";
import { dateFormat, numberFormat } from "../../localization/formatters";
import type { Resource } from "../../resources/resource";
import type { Row } from "../../schema/row";
import { ADMIN_SOURCE_LOCALE } from "../../messages/scopes";

/** A value that the admin shows and nobody enters. */
export interface ComputedOptions<Item = Row, Name extends string = string> {
  label?: string;
  /** The fields that it is made from. Without them, a role that may not see every field does not see it. */
  uses?: readonly Name[];
  value: (row: Item) => unknown;
  /** Options for `Intl.NumberFormat` or `Intl.DateTimeFormat`, or a function. */
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | ((value: never, language: string) => string);
}

export interface Computed extends ComputedOptions {
  name: string;
  label: string;
}

function textOf({ value: compute, format }: Computed, row: Row, language: string, timeZone: string): string {
  const value = compute(row);
  if (value === null || value === undefined) return "";
  if (typeof format === "function") return format(value as never, language);
  if (value instanceof Date)
    return dateFormat(language, {
      timeZone,
      calendar: "gregory",
      ...(format ?? { dateStyle: "medium" }),
    }).format(value);
  return typeof value === "number" ? numberFormat(language, format).format(value) : String(value);
}

/** Those of a resource that has been narrowed to what its user sees. */
export function seenComputed(context: Pick<Context, "config">, resource: Resource): Computed[] {
  const all = wholeResource(context, resource).fields.map(({ name }) => name);
  return resource.computed.filter(({ uses = all }) =>
    uses.every((used) => resource.fields.some(({ name }) => name === used)),
  );
}

export function computedTexts(
  context: Context,
  resource: Resource,
  row: Row,
  names: readonly string[],
): Record<string, string> {
  const language = context.wording?.language ?? ADMIN_SOURCE_LOCALE;
  const wanted = seenComputed(context, resource).filter(({ name }) => names.includes(name));
  return Object.fromEntries(
    wanted.map((computed) => [computed.name, textOf(computed, row, language, context.config.timeZone)]),
  );
}
