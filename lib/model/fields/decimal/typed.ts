import { numberFormat } from "../../../base/locale/formatters";
import { readNumber } from "../../../formats/tables/read-number";

const usesComma = (language: string): boolean => numberFormat(language, {}).format(0.5).includes(",");

const westernDigits = (text: string): string =>
  text
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace("٫", ".")
    .replaceAll("٬", "");

/** Either mark is understood. Where a text can be read both ways, as `1,234` can, the language decides. */
export function fromTyped(text: string, language: string): string {
  const digits = westernDigits(text).trim();
  const either = readNumber(digits, undefined);
  const reading = "value" in either ? either : readNumber(digits, usesComma(language) ? "comma" : "point");
  return "value" in reading && digits ? reading.value : text;
}

export const toTyped = (entry: string, language: string): string =>
  /^-?\d+\.\d+$/.test(entry) && usesComma(language) ? entry.replace(".", ",") : entry;
