import { say } from "../../base/errors/say";
import { withParagraphs } from "../../base/rich-text/paragraphs";
import { type DecimalMark, type Reading, readNumber } from "../../formats/tables/read-number";
import { plainNumber } from "../../formats/xlsx/numbers";
import { wordingOf } from "../../model/access/wording";
import { type Choices, type Field, isNumber } from "../../model/resources/field";
import { checkFields } from "../../model/resources/validate";
import type { Context } from "../../model/types";
import type { Cell, CellKind } from "./files/file-table";
import { splitNames } from "./name-lists";
import { type DateOrder, readDate, readInstant } from "./read-date";
import { damageTo } from "./spreadsheet-damage";

export interface Spelling {
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
}

/** Takes a cell that is not blank. A relation's value is a list of names, with `#12` for an id. */
export type CellReader = (cell: Cell) => Reading;

const BOOLEANS = new Map([
  ...["true", "yes", "y", "1", "x", "wahr", "ja", "vrai", "oui", "はい", "نعم"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0", "falsch", "nein", "faux", "non", "いいえ", "لا"].map((word) => [word, false] as const),
]);

function readJson(cell: string): Reading {
  try {
    return { value: JSON.parse(cell) };
  } catch (error) {
    return { problem: say("This is not valid JSON: {cause}", { cause: (error as Error).message }) };
  }
}

/** A JSON array, or names between separators. */
function listIn(cell: string): unknown[] {
  const json = cell.startsWith("[") ? readJson(cell) : undefined;
  return json && "value" in json && Array.isArray(json.value) ? json.value : splitNames(cell);
}

/** An option by its value, else by its label as written or translated, in any letter case. */
function choiceFinder(context: Context, { options, optionLabels = {} }: Choices): (text: unknown) => unknown {
  const fold = (text: unknown): string => String(text).normalize("NFKC").toLowerCase();
  const labels = Object.entries(optionLabels);
  const known = new Map([
    ...labels.map(([option, label]) => [fold(wordingOf(context).label(label)), option] as const),
    ...labels.map(([option, label]) => [fold(label), option] as const),
    ...options.map((option) => [fold(option), option] as const),
  ]);
  return (text) => (options.includes(text as string) ? text : (known.get(fold(text)) ?? text));
}

/** `1.25E+2` is 125. But `9.78E+12` is what a spreadsheet has left of a longer number, and stays as it is. */
function withoutExponent(cell: string): string | undefined {
  const [, whole, fraction = "", exponent] = /^([+-]?\d)[.,](\d{1,14})e([+-]?\d{1,2})$/i.exec(cell) ?? [];
  return whole && Number(exponent) <= fraction.length
    ? plainNumber(Number(`${whole}.${fraction}e${exponent}`))
    : undefined;
}

/** How a spreadsheet's spelling of a value becomes the API's. */
function spellingReader(
  context: Context,
  field: Field,
  { decimal, dateOrder }: Spelling,
): (cell: string, kind?: CellKind) => Reading {
  switch (field.type) {
    case "decimal":
    case "integer":
      return (cell, kind) => {
        const plain = kind === "number" ? cell : withoutExponent(cell);
        const reading = readNumber(plain ?? cell, plain ? "point" : decimal);
        // `Number` alone would also take 0x10 and 1e3.
        const isDigits = "value" in reading && /^[+-]?[\d.]+$/.test(reading.value);
        return field.type === "integer" && isDigits ? { value: Number(reading.value) } : reading;
      };
    case "date":
      return (cell) => readDate(cell, dateOrder);
    case "dateTime":
      return (cell) => readInstant(cell, dateOrder, context.config.timeZone);
    case "richText":
      return (cell) => ({ value: withParagraphs(cell) });
    case "boolean":
      return (cell) => ({ value: BOOLEANS.get(cell.toLowerCase()) ?? cell });
    case "select":
    case "selectMany": {
      const find = choiceFinder(context, field);
      return (cell) => ({ value: field.type === "select" ? find(cell) : listIn(cell).map(find) });
    }
    case "group":
    case "json":
      return (cell, kind) => (kind === "string" && !/^[[{]/.test(cell) ? { value: cell } : readJson(cell));
    default:
      return (cell) => ({ value: cell });
  }
}

function readRelation(cell: string, many: boolean): Reading {
  const items = many ? listIn(cell) : [cell];
  if (items.some((item) => typeof item !== "string" && typeof item !== "number"))
    return { problem: say("This must be a list of names.") };
  const names = items.map((item) => (typeof item === "number" ? `#${item}` : String(item).trim().normalize("NFC")));
  return { value: names.filter(Boolean) };
}

const placesIn = (number: string): number => number.split(".")[1]?.length ?? 0;

/** Whether a workbook's number has more places than its field, and is shown with few enough. */
export function isRounded(field: Field, { text, shown }: Cell): boolean {
  const scale = field.type === "integer" ? 0 : field.type === "decimal" ? field.scale : undefined;
  if (shown === undefined || shown.endsWith("%") || scale === undefined) return false;
  return placesIn(text) > scale && placesIn(shown) <= scale;
}

export function cellReader(context: Context, field: Field, spelling: Spelling): CellReader {
  const read = spellingReader(context, field, spelling);
  return (cell) => {
    const problem = damageTo(field, cell);
    if (problem) return { problem };
    const text = (isNumber(field) && !isRounded(field, cell) ? undefined : cell.shown) ?? cell.text;
    if (field.type === "relation") return readRelation(text, field.many);
    const reading = read(text, cell.kind);
    if ("problem" in reading) return reading;
    const { values, issues } = checkFields(context.config, [field], { [field.name]: reading.value });
    return issues[0] ? { problem: issues[0].message } : { value: values[field.name] };
  };
}
