import { numberFormat } from "@/lib/base/locale/formatters";
import { currencyOf } from "@/lib/model/fields/money/currency";
import type { Field } from "@/lib/model/resources/field";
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
