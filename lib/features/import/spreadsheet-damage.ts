// What Excel, Sheets and LibreOffice make of a cell that nobody has touched.
import { say } from "../../base/errors/say";
import { LONGEST_EXCEL_CELL } from "../../formats/xlsx/cell-text";
import type { Field } from "../../model/resources/field";
import { type Cell, isShortened } from "./files/file-table";
import { monthNamed } from "./read-date";

const KEPT_DIGITS = 15;

/** In English, German, French, Spanish, Italian and Dutch. A row of signs stands for a number that did not fit. */
const ERROR_VALUE =
  /^(#(N\/A|NV|N\/[BD]|#{4,})|#(DIV\/0|REF|VALUE|NUM|NULL|SPILL|CALC|ERROR|FIELD|BLOCKED|BEZUG|WERT|ZAHL|VALEUR|NOMBRE|¡(REF|VALOR|DIV\/0|NUM)|RIF|VALORE|WAARDE|VERW)!|#(NAME|NOM|NOME|NAAM|¿NOMBRE)\?|(Err|Fehler):[57]\d\d)$/;

/** `01-Feb`, `Feb-27` and `01. Feb`, as `1-2` or `2/27` is saved. */
const MADE_DATE = /^(?:\d{1,2}-(\p{Lu}\p{Ll}{2})|\d\d\. (\p{Lu}\p{Ll}{2})|(\p{Lu}\p{Ll}{2})-\d\d)$/u;

const SAVED_DATE = /^[\p{L}\d]+((-|\/|\. ?)[\p{L}\d]+){1,2}$|^\p{L}{3} \d\d$/u;

const holdsText = ({ type }: Field): boolean => ["text", "longText", "richText", "url", "relation"].includes(type);

/** Why a cell cannot be what somebody meant, if that shows in the cell alone. */
export function damageTo(field: Field, { text, kind }: Cell): string | undefined {
  if (kind === "literal") return undefined;
  if (kind === "error" || ERROR_VALUE.test(text))
    return say("The cell holds an error, or a formula without its result.");
  if (!holdsText(field)) return undefined;
  if (isShortened(text) || (kind === "number" && /^[1-9]\d{15,}$/.test(text) && /0$/.test(text)))
    return say('A spreadsheet has dropped digits of this number. Enter it again as text, or as ="…".');
  const month = kind === undefined ? MADE_DATE.exec(text)?.slice(1).find(Boolean) : undefined;
  return kind === "date" || (month && monthNamed(month))
    ? say('A spreadsheet has made a date of this text. Enter it again as text, or as ="…".')
    : undefined;
}

/** Without its leading or trailing zeros, rounded to what a cell shows, or cut to the digits that a spreadsheet keeps. */
function isNumberOf(original: string, text: string): boolean {
  const [from, to] = [original, text].map((number) => number.replace(",", ".")) as [string, string];
  if (![from, to].every((number) => /^[+-]?\d*\.?\d+(E[+-]?\d+)?$/i.test(number))) return false;
  const [value, read] = [Number(from), Number(to)];
  const [, fraction = "", exponent] = /^-?\d(?:\.(\d{1,14}))?(E[+-]\d+)$/i.exec(to) ?? [];
  if (exponent) return Number(value.toPrecision(fraction.length + 1)) === read;
  const digits = from.replace(/^[+0]+/, "");
  if (!/^\d{12,}$/.test(digits)) return value === read && to.length < from.length;
  const cut = digits.slice(0, KEPT_DIGITS).padEnd(digits.length, "0");
  const roundings = [3, 6, KEPT_DIGITS].map((kept) => Number(value.toPrecision(kept)));
  return to === digits || (to.endsWith("0") && (to === cut || roundings.includes(read)));
}

/** The numbers in what may be a date, with months for their names and years without their century. */
function dateParts(text: string): number[] | undefined {
  if (text.length > 20 || !/^[\p{L}\d]+([-/. ]+[\p{L}\d]+){0,2}$/u.test(text)) return undefined;
  const parts = (text.match(/\d+|\p{L}+/gu) ?? []).map((part) =>
    /^\d{1,4}$/.test(part) ? Number(part) % 100 : part.length > 2 ? monthNamed(part) : undefined,
  );
  return parts.length > 1 && parts.every((part) => part !== undefined) ? parts : undefined;
}

/** The same day and month in another spelling, perhaps with a year added. */
function isDateOf(original: string, text: string): boolean {
  if (!SAVED_DATE.test(text)) return false;
  const [from, to] = [dateParts(original), dateParts(text)];
  const shape = (date: string): string => date.replace(/\d{1,2}/g, "0").replace(/\p{L}+/gu, "a");
  if (!from || !to || shape(original) === shape(text) || !/\p{L}|\d{4}/u.test(original + text)) return false;
  return from.every((part) => to.includes(part) && to.splice(to.indexOf(part), 1));
}

/** Saved in a code page, with `?` or a plain letter for each character that it lacks. */
function isTranscriptOf(original: string, text: string): boolean {
  if (!text.includes("?") || original === text) return false;
  // Some programs write two signs for an emoji.
  return [original.split(""), [...original]].some(
    (characters) =>
      characters.length === text.length &&
      characters.every((character, at) => character === text[at] || character > "\x7F") &&
      characters.some((character, at) => character > "\x7F" && text[at] === "?" && !/[？؟]/.test(character)),
  );
}

/** Trimming may have taken a little more. */
const isCutOf = (original: string, text: string): boolean =>
  original.length > LONGEST_EXCEL_CELL && Math.abs(LONGEST_EXCEL_CELL - text.length) < 20 && original.startsWith(text);

/** Whether a spreadsheet may have saved a field's text as this other cell, without anybody touching it. */
export function isSpreadsheetFormOf(field: Field, original: string, { text, kind }: Cell): boolean {
  if (kind === "literal" || kind === "string") return false;
  const plain = original.replace(/\r\n?/g, "\n").trim();
  if (isCutOf(plain, text) || isTranscriptOf(plain, text)) return true;
  if (!original || (kind !== undefined && kind !== "number" && kind !== "date")) return false;
  // Where its year has lost the century, a date cannot be read, but can be known again.
  if (field.type === "date") return /^\d{1,2}[-/.]\w{1,3}[-/.]\d\d$/.test(text) && isDateOf(original, text);
  if (!holdsText(field) && field.type !== "select") return isShortened(text) && isNumberOf(original, text);
  if (/^(TRUE|FALSE)$/.test(text)) return original.toUpperCase() === text;
  return isNumberOf(original, text) || isDateOf(original, text);
}
