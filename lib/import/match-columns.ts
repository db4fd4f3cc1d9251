import { AlmanacError } from "../errors/almanac-error";
import type { Field } from "../resources/field";
import { editableFields, namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { importFailure } from "./problems";
import type { TableRow } from "./read-table";

/** Pairs of a column's name and a field's. An empty field name ignores the column. */
export type Mappings = readonly (readonly [string, string])[];

export interface Column {
  index: number;
  name: string;
  field: Field;
}

/** `Release date`, `release_date` and `releaseDate` are one name. */
const simplify = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-\u200B\uFEFF]+/g, "");

function fieldNamed(resource: Resource, name: string): Field | undefined {
  const wanted = simplify(name);
  return (
    editableFields(resource).find((field) => simplify(field.name) === wanted) ??
    // Not the publishing fields' labels: a column called "Start" is not to schedule anything unasked.
    resource.fields.find((field) => simplify(field.label) === wanted)
  );
}

const mappingFor = (mappings: Mappings, name: string): Mappings[number] | undefined =>
  mappings.findLast(([column]) => simplify(column) === simplify(name));

export function isKnownColumn(resource: Resource, mappings: Mappings, name: string): boolean {
  return Boolean(mappingFor(mappings, name) ?? fieldNamed(resource, name));
}

function checkMappings(resource: Resource, header: TableRow, mappings: Mappings): void {
  for (const [column, field] of mappings) {
    const refuse = (problem: string): never => {
      throw new AlmanacError("invalid", `--map "${column}=${field}": ${problem}.`);
    };
    if (field && !fieldNamed(resource, field)) {
      refuse(`${resource.name} has no such field. It has ${namesOf(editableFields(resource)).join(", ")}`);
    }
    if (!header.cells.some((name) => simplify(name) === simplify(column))) {
      refuse(`the file has no such column. It has ${header.cells.filter(Boolean).join(", ")}`);
    }
  }
}

/** Decides which column fills which field. A mapped column takes its field from one that only has the name. */
export function matchColumns(
  resource: Resource,
  header: TableRow,
  mappings: Mappings,
): { columns: Column[]; ignored: string[] } {
  checkMappings(resource, header, mappings);
  const claimed = mappings.map(([, field]) => fieldNamed(resource, field));
  const columns: Column[] = [];
  const ignored: string[] = [];

  for (const [index, name] of header.cells.entries()) {
    const mapping = mappingFor(mappings, name);
    const field = fieldNamed(resource, mapping ? mapping[1] : name);
    if (!field || (!mapping && claimed.includes(field))) {
      if (name) ignored.push(name);
      continue;
    }
    const twin = columns.find((column) => column.field === field);
    if (twin) {
      const message = `Column ${twin.index + 1} fills ${field.name} already. Rename or remove one of them.`;
      throw importFailure([{ line: header.line, column: { index, name }, message }]);
    }
    columns.push({ index, name, field });
  }

  const missing = resource.fields.filter(
    (field) => field.required && !field.hasDefault && !columns.some((column) => column.field === field),
  );
  if (missing.length === 0) return { columns, ignored };
  const found = header.cells.filter(Boolean).join(", ");
  throw importFailure(
    missing.map(({ name }) => ({
      line: header.line,
      message: `No column fills the required field ${name}. Choose one with --map "Column=${name}". The columns are: ${found}.`,
    })),
  );
}
