import { numberFormat } from "@/lib/localization/formatters";
import type { Field } from "@/lib/resources/field";
import type { Values } from "@/lib/schema/row";

export function currencyOf({ config }: Field, row: Values | undefined): string | undefined {
  const code = String(row?.[String(config?.currencyField)] || (config?.currency ?? ""));
  return /^[A-Z]{3}$/.test(code) ? code : undefined;
}

/** No digit that is stored is rounded away, whatever the currency. */
export function moneyText(
  value: unknown,
  { field, row, language }: { field: Field; row?: Values; language: string },
): string | undefined {
  const currency = currencyOf(field, row);
  return (
    currency &&
    numberFormat(language, { style: "currency", currency, maximumFractionDigits: 20 }).format(value as `${number}`)
  );
}
