// Numbers as languages write them, whatever their digits and separators.

const KANJI_DIGITS = "〇一二三四五六七八九";
const UNITS: Partial<Record<string, number>> = { 十: 10, 百: 100, 千: 1000, 万: 1e4, 萬: 1e4, 億: 1e8, 亿: 1e8 };
const WITH_UNITS = /(?:\d+(?:\.\d+)?|[〇一二三四五六七八九十百千万萬億亿])+/g;
const NUMBER = /\d{1,3}(?:([.,'’ ])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?(?![.,]?\d)|\d+(?:[.,]\d+)*/g;

/** Unicode keeps each script's digits in a run of ten. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

const inAscii = (text: string): string =>
  text
    .normalize("NFKC")
    .replace(/(?!\d)\p{Nd}/gu, digitOf)
    .replaceAll("٫", ".")
    .replaceAll("٬", ",");

const trimmed = (digits: string): string => digits.replace(/^0+(?=\d)/, "");

/** A last separator is the decimal one, unless it only groups thousands. A date has no value, only pieces. */
function valueOf(written: string): string {
  const [separators, pieces] = [written.match(/\D/g) ?? [], written.split(/\D/)];
  const isUniform = new Set(separators).size < 2;
  if (isUniform && pieces.slice(1).every(({ length }) => length === 3)) return trimmed(pieces.join(""));
  if (isUniform && separators.length > 1) return written;
  return `${trimmed(pieces.slice(0, -1).join(""))}.${pieces.at(-1)}`.replace(/\.?0*$/, "");
}

/** 2万5000 and 二十五. */
function valueWithUnits(written: string): string {
  let [total, section, digits] = [0, 0, ""];
  for (const letter of written) {
    const unit = UNITS[letter];
    if (!unit) digits += KANJI_DIGITS.includes(letter) ? KANJI_DIGITS.indexOf(letter) : letter;
    else if (unit < 1e4) [section, digits] = [section + Number(digits || 1) * unit, ""];
    else [total, section, digits] = [total + (section + Number(digits) || 1) * unit, 0, ""];
  }
  return String(Math.round(total + section + Number(digits)));
}

/** The source's numbers that the target lacks. One that the target adds may be a month or a word in digits. */
export function missingNumbers(source: string, target: string): string[] {
  const [from, to] = [inAscii(source), inAscii(target)];
  const written = to.match(NUMBER) ?? [];
  const inKanji = (to.match(WITH_UNITS) ?? []).filter((one) => /[^\d.]/.test(one));
  const values = new Set([...written.map(valueOf), ...inKanji.map(valueWithUnits)]);
  const piecesOf = (number: string): string[] => number.split(/\D/).map(trimmed);
  const wanted = from.match(NUMBER) ?? [];
  // Dates and times are cut up differently: 12/24/2031 and 24.12.2031, 10:30 and 10.30.
  const isDate = (number: string): boolean => /^\d+(\.\d+){2}$/.test(number);
  const pieces = new Set(written.flatMap(piecesOf));
  const isInPieces = (number: string): boolean =>
    (isDate(number) || new RegExp(`\\d[:/-]${number}(?!\\d)|(?<!\\d)${number}[:/-]\\d`).test(from)) &&
    piecesOf(number).every((piece) => pieces.has(piece));
  return [...new Set(wanted.filter((number) => !values.has(valueOf(number)) && !isInPieces(number)))];
}
