import type { Field } from "../../model/resources/field";
import type { Values } from "../../schema/row";
import { jsonValue } from "./cell-text";
import { unambiguous } from "./delimited";
import type { FormatWriter } from "./writer";

/** A record to a line, in an array or as JSON Lines. Decimals are strings, which keeps them exact. */
export function jsonWriter(fields: readonly Field[], isArray: boolean): FormatWriter {
  const valueOf = (field: Field, value: unknown): unknown =>
    field.type === "decimal" && typeof value === "string" ? unambiguous(value) : jsonValue(field, value);
  const textOf = (row: Values): string =>
    JSON.stringify(Object.fromEntries(fields.map((field) => [field.name, valueOf(field, row[field.name])])));
  let count = 0;
  return {
    start: () => (isArray ? "[" : ""),
    rows: (rows) =>
      rows.map((row) => (isArray ? `${count++ > 0 ? "," : ""}\n${textOf(row)}` : `${textOf(row)}\n`)).join(""),
    end: () => (isArray ? "\n]\n" : ""),
  };
}
