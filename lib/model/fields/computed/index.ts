import { dateFormat, numberFormat, withLatinDigits } from "../../../base/locale/formatters";
import { ADMIN_SOURCE_LOCALE } from "../../../formats/messages/scopes";
import type { Row } from "../../../schema/row";
import { wholeResource } from "../../access/seen";
import type { Context, Resource } from "../../types";
import type { Computed } from "./options";

function textOf({ value: compute, format }: Computed, row: Row, language: string, timeZone: string): string {
  const value = compute(row);
  if (value === null || value === undefined) return "";
  if (typeof format === "function") return format(value as never, language);
  if (value instanceof Date)
    return dateFormat(withLatinDigits(language), {
      timeZone,
      calendar: "gregory",
      ...(format ?? { dateStyle: "medium" }),
    }).format(value);
  return typeof value === "number" ? numberFormat(withLatinDigits(language), format).format(value) : String(value);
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
