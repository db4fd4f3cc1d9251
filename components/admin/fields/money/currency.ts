import { currencyOf } from "@/lib/fields/money/currency";
import { numberFormat } from "@/lib/localization/formatters";
import type { Field } from "@/lib/resources/field";
import type { Values } from "@/lib/schema/row";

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
