export interface NumberLook {
  decimals?: number;
  /** The least number of digits before the point. */
  digits?: number;
  isGrouped?: boolean;
  isSigned?: boolean;
  isPercent?: boolean;
}

/** The most that `Intl.NumberFormat` takes. */
const MOST_DIGITS = 20;

const zeros = (count: number): string => "0".repeat(Math.min(count, MOST_DIGITS));

/** `undefined` where the bare argument looks the same: ICU prints that without grouping, as `%d` does. */
export function numberStyle({ decimals, digits = 0, isGrouped, isSigned, isPercent }: NumberLook): string | undefined {
  const skeleton = [
    isPercent && "percent",
    decimals !== undefined && (decimals ? `.${zeros(decimals)}` : "precision-integer"),
    digits > 1 && `integer-width/*${zeros(digits)}`,
    isSigned && "sign-always",
  ].filter(Boolean);
  if (skeleton.length === 0) return isGrouped ? "number" : undefined;
  return `number, ::${[...skeleton, ...(isGrouped ? [] : ["group-off"])].join(" ")}`;
}
