import { valueSchema } from "../fields/kinds";
import type { Field } from "../resources/field";
import type { Resource } from "../resources/resource";
import { REQUIRED } from "../resources/value-schemas";
import type { Values } from "../schema/row";
import type { Column } from "./match-columns";
import { importFailure, type Problem } from "./problems";
import { type DateOrder, dateOrderOf, readDate, readInstant } from "./read-date";
import { type DecimalMark, decimalMarkOf, type Reading, readNumber } from "./read-number";
import type { Table } from "./read-table";

export interface CellOptions {
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  timeZone: string;
  /** The resource that a relation's table belongs to. */
  targetOf: (table: string) => Resource;
}

type CellReader = (cell: string) => Reading;

const BOOLEANS = new Map([
  ...["true", "yes", "y", "1", "x"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0"].map((word) => [word, false] as const),
]);

/** How a spreadsheet's spelling of a value becomes the API's. Some of it is learnt from the whole column. */
function spellingReader(field: Field, cells: readonly string[], options: CellOptions): CellReader {
  switch (field.type) {
    case "decimal":
    case "integer": {
      const mark = options.decimal ?? decimalMarkOf(cells);
      return (cell) => {
        const reading = readNumber(cell, mark);
        // `Number` alone would also take 0x10 and 1e3.
        const isDigits = "value" in reading && /^[+-]?[\d.]+$/.test(reading.value);
        return field.type === "integer" && isDigits ? { value: Number(reading.value) } : reading;
      };
    }
    case "date":
    case "dateTime": {
      const order = options.dateOrder ?? dateOrderOf(cells);
      return (cell) => (field.type === "date" ? readDate(cell, order) : readInstant(cell, order, options.timeZone));
    }
    case "boolean":
      return (cell) => ({ value: BOOLEANS.get(cell.toLowerCase()) ?? cell });
    case "select":
      return (cell) => ({ value: field.options.find((option) => option.toLowerCase() === cell.toLowerCase()) ?? cell });
    default:
      return (cell) => ({ value: cell });
  }
}

function validating(field: Field, read: CellReader): CellReader {
  const schema = valueSchema(field);
  return (cell) => {
    const reading = read(cell);
    if ("problem" in reading) return reading;
    const result = schema.safeParse(reading.value);
    return result.success ? { value: result.data } : { problem: result.error.issues[0]?.message ?? "" };
  };
}

/** A relation's cell gives names, each checked as the title of the record that it may create. */
function namesReader(many: boolean, target: Resource): CellReader {
  const title = target.fields.find((field) => field.name === target.titleField);
  const readName = title && validating(title, (name) => ({ value: name }));
  return (cell) => {
    const names = (many ? cell.split(/[,;]/) : [cell]).map((name) => name.trim().normalize("NFC")).filter(Boolean);
    return (
      names.map((name) => readName?.(name)).find((reading) => reading && "problem" in reading) ?? {
        value: [...new Set(names)],
      }
    );
  };
}

function quoted(cell: string): string {
  return JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);
}

/** Gives each row's values, with names in place of a relation's ids, or throws every problem in the table. */
export function readCells({ header, rows }: Table, columns: readonly Column[], options: CellOptions): Values[] {
  const readers = columns.map((column) => {
    const { field, index } = column;
    if (field.type === "relation") return { column, read: namesReader(field.many, options.targetOf(field.table)) };
    const cells = rows.map((row) => row.cells[index] ?? "").filter(Boolean);
    return { column, read: validating(field, spellingReader(field, cells, options)) };
  });
  const width = header.cells.findLastIndex(Boolean) + 1;
  const problems: Problem[] = [];

  const records = rows.map(({ line, cells }) => {
    const index = cells.findIndex((cell, at) => cell && at >= width);
    if (index >= 0) {
      const message = `${quoted(cells[index] ?? "")} has no heading. If it belongs to the cell before, put that cell in quotes.`;
      problems.push({ line, column: { index, name: "" }, message });
      return {};
    }
    const values: Values = {};
    for (const { column, read } of readers) {
      const cell = cells[column.index];
      const reading = cell ? read(cell) : undefined;
      if (!reading && column.field.required && !column.field.hasDefault)
        problems.push({ line, column, message: REQUIRED });
      else if (reading && "problem" in reading)
        problems.push({ line, column, message: `${quoted(cell ?? "")}: ${reading.problem}` });
      else if (reading) values[column.field.name] = reading.value;
    }
    return values;
  });
  if (problems.length > 0) throw importFailure(problems);
  return records;
}
