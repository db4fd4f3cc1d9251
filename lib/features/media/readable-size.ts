export const MIB = 1024 * 1024;

const UNITS = ["kilobyte", "megabyte", "gigabyte"];

interface UnitFormat {
  style: "unit";
  unit: string | undefined;
  maximumFractionDigits: number;
}

/** A number of bytes as the arguments of a number formatter. */
export function readableSize(bytes: number): [number, UnitFormat] {
  const step = bytes >= 1e9 ? 2 : bytes >= 1e6 ? 1 : 0;
  const amount = Math.max(0.1, bytes / 1000 ** (step + 1));
  return [amount, { style: "unit", unit: UNITS[step], maximumFractionDigits: amount < 10 ? 1 : 0 }];
}
