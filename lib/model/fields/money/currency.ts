import { numberFormat } from "../../../base/locale/formatters";
import type { Values } from "../../../schema/row";
import type { Field } from "../../resources/field";

const isCurrency = (code: unknown): code is string => typeof code === "string" && /^[A-Z]{3}$/.test(code);

export function currencyOf({ config }: Field, row: Values | undefined): string | undefined {
  const code = row?.[String(config?.currencyField)] || config?.currency;
  return isCurrency(code) ? code : undefined;
}

/** A step to round to, made no finer than the currency's smallest unit: `0.05` stays for francs, and is `1` for yen. */
export function payableStep(step: string, currency: string | null | undefined): string {
  if (!isCurrency(currency)) return step;
  const { maximumFractionDigits = 2 } = numberFormat("en", { style: "currency", currency }).resolvedOptions();
  const smallest = (10 ** -maximumFractionDigits).toFixed(maximumFractionDigits);
  return Number(step) < Number(smallest) ? smallest : step;
}
