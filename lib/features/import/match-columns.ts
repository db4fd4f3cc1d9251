import { type AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { failureAt } from "../../formats/tables/problems";
import type { TableRow } from "../../formats/tables/read-table";
import type { Field } from "../../model/resources/field";
import { editableFields, namesOf } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import { MAX_INTEGER } from "../../schema/row";
import { hasPartialRows } from "../../schema/table-info";
import { STAMP_COLUMN } from "../export/stamp";
import type { ScoreHeader } from "./files/file-table";
import type { ImportChoices, Mappings } from "./options";

export interface Column {
  index: number;
  name: string;
  field: Field;
}

/** Translates a label, so that a column may be called what the admin calls its field. */
type Translate = (label: string) => string;

const PLAIN = { required: false, hasDefault: false, synced: false, translated: false, unique: false, private: false };

/** The columns that say which row is meant. */
export function addressFields({ traits }: Resource): Field[] {
  const text = { ...PLAIN, type: "text", maxLength: 80 } as const;
  return [
    { ...PLAIN, name: "id", label: "ID", type: "integer", min: 1, max: MAX_INTEGER, limit: MAX_INTEGER },
    ...(traits.version ? [{ ...text, name: "version", label: "Version" }] : []),
    ...(traits.locale ? [{ ...text, name: "locale", label: "Locale" }] : []),
  ];
}

/** The last column of an export. A source keeps no revisions to merge against. */
export function stampFields({ source, fields }: Resource): Field[] {
  const isTaken = fields.some(({ name }) => name === STAMP_COLUMN);
  return source || isTaken ? [] : [{ ...PLAIN, name: STAMP_COLUMN, label: STAMP_COLUMN, type: "text", maxLength: 800 }];
}

/** The column that says which fields a partial row owns. */
export function ownershipFields({ table, fields }: Resource): Field[] {
  if (!hasPartialRows(table)) return [];
  return [{ ...PLAIN, name: "ownFields", label: "Own fields", type: "selectMany", options: namesOf(fields) }];
}

export const isOwnership = ({ name }: Field): boolean => name === "ownFields";

export const isAddress = ({ name }: Field): boolean => ["id", "version", "locale"].includes(name);

export function keyFields(resource: Resource): string[] {
  const usable = resource.fields.filter(({ type }) => ["text", "url", "integer"].includes(type));
  return ["id", ...(resource.source ? [] : namesOf(usable))];
}

/** `Release date`, `release_date` and `releaseDate` are one name. */
const simplify = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-\u200B\uFEFF]+/g, "");

function fieldNamed(resource: Resource, name: string, translate: Translate): Field | undefined {
  const wanted = simplify(name);
  return (
    [...addressFields(resource), ...editableFields(resource), ...ownershipFields(resource)].find(
      (field) => simplify(field.name) === wanted,
    ) ??
    // Not the publishing fields' labels: a column called "Start" is not to schedule anything unasked.
    resource.fields.find(({ label }) => [label, translate(label)].some((text) => simplify(text) === wanted))
  );
}

const names = (column: string, name: string, index: number): boolean =>
  column === `#${index + 1}` || simplify(column) === simplify(name);

/** The columns that say where a line came from, whatever is chosen for where it goes. A missing one is -1. */
export type OriginColumns = Record<"id" | "version" | "locale" | "stamp", number>;

export function originColumns(resource: Resource, { cells }: TableRow, { map = [] }: ImportChoices): OriginColumns {
  const find = (wanted: string): number =>
    cells.findIndex(
      (name, index) =>
        simplify(name) === simplify(wanted) &&
        map.every(([column, field]) => !names(column, name, index) || field === wanted),
    );
  const stamp = stampFields(resource).length > 0 ? find(STAMP_COLUMN) : -1;
  return { id: find("id"), version: find("version"), locale: find("locale"), stamp };
}

/** The header is the row that names the most known columns, or else the first that is more than a title. */
export function headerScore(resource: Resource, mappings: Mappings, translate: Translate): ScoreHeader {
  const isKnown = (name: string): boolean =>
    mappings.some(([column]) => simplify(column) === simplify(name)) || Boolean(fieldNamed(resource, name, translate));
  return (cells) => cells.filter(isKnown).length + (cells.filter(Boolean).length > 1 ? 0.5 : 0);
}

/** The fields that a column can fill, given where the rows go. What is chosen for the whole file is not read from it. */
export function fillableFields(resource: Resource, { key, locale, version, eventId }: ImportChoices): Field[] {
  const isOpen: Partial<Record<string, boolean>> = { id: key === "id", locale: !locale, version: !version && !eventId };
  return [
    ...addressFields(resource).filter(({ name }) => key && isOpen[name]),
    ...resource.fields,
    ...resource.publishingFields.filter(({ name }) => !eventId || name === "publishReady" || name === "withheld"),
    ...(key ? ownershipFields(resource) : []),
  ];
}

/** Decides which column fills which field. A mapped column takes its field from one that only has the name. */
export function matchColumns(
  resource: Resource,
  header: TableRow,
  choices: ImportChoices,
  translate: Translate,
): Column[] {
  const { map = [], version, eventId } = choices;
  const fillable = fillableFields(resource, choices);
  const named = (name: string): Field | undefined => {
    const found = fieldNamed(resource, name, translate);
    return fillable.find((field) => field.name === found?.name);
  };
  for (const [column, field] of map) {
    const list = (items: string[]): string => items.filter(Boolean).join(", ");
    if (field && !fieldNamed(resource, field, translate)) {
      const values = { resource: resource.name, field, list: list(namesOf(fillable)) };
      throw invalidField("map", say('{resource} has no such field as "{field}". It has {list}.', values));
    }
    if (!header.cells.some((name, index) => names(column, name, index)))
      throw invalidField(
        "map",
        say('The file has no such column as "{column}". It has {list}.', { column, list: list(header.cells) }),
      );
  }
  const claimed = map.map(([, field]) => named(field));
  // An export's readiness, dates and own fields are those of the version that it came from.
  const leavesPublishing = Boolean(version ?? eventId) && header.cells.some((name) => simplify(name) === "version");

  return header.cells.flatMap((name, index) => {
    const mapping = map.findLast(([column]) => names(column, name, index));
    const field = named(mapping ? mapping[1] : name);
    if (!field) return [];
    const isOfVersion = resource.publishingFields.includes(field) || isOwnership(field);
    const isPassedOver = claimed.includes(field) || (leavesPublishing && isOfVersion);
    return !mapping && isPassedOver ? [] : [{ index, name, field }];
  });
}

/** Why no import can be made with these columns, if there is a reason. */
export function columnFault(
  resource: Resource,
  header: TableRow,
  columns: readonly Column[],
  { key, unknown }: ImportChoices,
): AlmanacError | undefined {
  const { line } = header;
  const columnOf = (name: string): Column | undefined => columns.find(({ field }) => field.name === name);
  for (const column of columns) {
    const twin = columnOf(column.field.name) ?? column;
    if (twin === column) continue;
    const values = { number: twin.index + 1, field: column.field.name };
    return failureAt(
      { line, column, message: say("Column {number} fills {field} already. Ignore one of them.", values) },
      "map",
    );
  }
  const list = header.cells.filter(Boolean).join(", ");
  if (key && !columnOf(key))
    return failureAt(
      { line, message: say("No column holds the key {key}. The columns are: {list}.", { key, list }) },
      "map",
    );
  const missing = resource.fields.find(
    (field) => field.required && !field.hasDefault && !field.isFilledIn && !columnOf(field.name),
  );
  if (!missing || (key && unknown !== "create")) return undefined;
  const message = say("No column fills the required field {field}. The columns are: {list}.", {
    field: missing.name,
    list,
  });
  return failureAt({ line, message }, "map");
}
