const PLACES = 12;
const ONE = 10n ** BigInt(PLACES);

function toScaled(text: string): bigint | undefined {
  const [, sign, whole, fraction = ""] = /^([+-]?)(\d{1,30})(?:[.,](\d{1,12}))?$/.exec(text.trim()) ?? [];
  return whole === undefined ? undefined : BigInt(`${sign}${whole}${fraction.padEnd(PLACES, "0")}`);
}

/**
 * A percentage of an amount, rounded half up to a multiple of a step such as `0.05`, in exact arithmetic: in floating
 * point, half of 2.01 would round down. `undefined` if one of the three is no number.
 */
export function scaleAmount(amount: string, percent: string, step: string): string | undefined {
  const [value, share, unit] = [amount, percent, step].map(toScaled);
  if (value === undefined || share === undefined || !unit) return undefined;
  const product = value * share;
  const divisor = 100n * ONE * unit;
  const size = ((2n * (product < 0n ? -product : product) + divisor) / (2n * divisor)) * unit;
  const fraction = (size % ONE)
    .toString()
    .padStart(PLACES, "0")
    .slice(0, step.split(".")[1]?.length ?? 0);
  return `${product < 0n && size > 0n ? "-" : ""}${size / ONE}${fraction && `.${fraction}`}`;
}
