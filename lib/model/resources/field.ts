export interface Choices {
  options: readonly string[];
  optionLabels?: Readonly<Record<string, string>>;
}

export type FieldKind =
  | { type: "text" | "longText" | "richText" | "url"; maxLength: number }
  | ({ type: "select" | "selectMany" } & Choices)
  | { type: "integer"; min: number; max: number; /** The column's own. */ limit: number }
  | { type: "decimal"; precision?: number; scale?: number; min?: number; max?: number }
  | { type: "boolean" | "date" | "dateTime" | "json" }
  | { type: "relation"; table: string; many: boolean }
  /** Blocks are a group whose items have their fields by their type, and none in common. */
  | { type: "group"; fields: readonly Field[]; blockTypes?: readonly BlockType[]; max: number };

export interface BlockType {
  name: string;
  label: string;
  help?: string;
  fields: readonly Field[];
}

export type FieldType = FieldKind["type"];

/** Plain data, so that the browser builds its form and its validation from what the server checks against. */
export type Field = FieldKind & {
  name: string;
  label: string;
  help?: string;
  /** The name of the field type that lies on top of `type`, with what was configured for it. */
  custom?: string;
  config?: Readonly<Partial<Record<string, unknown>>>;
  /** Left empty, it is given a value by the server. */
  isFilledIn?: boolean;
  /** The column cannot be empty. */
  required: boolean;
  /** The column has a default, so a new row may leave it out. */
  hasDefault: boolean;
  /** The default, where it is a plain value. */
  defaultValue?: string | number | boolean;
  synced: boolean;
  /** Its translations are tracked against their source. */
  translated: boolean;
  /** No two records have the same value in one locale. */
  unique: boolean;
  /** Left out of what the API gives to visitors. */
  private: boolean;
  /** Set in a resource that has been narrowed to a role which may not change the field. */
  readOnly?: boolean;
};

export type FieldOfType<Type extends FieldType> = Field & { type: Type };

/** Short enough that any text of this length fits into an index entry. */
export const MAX_TEXT_LENGTH = 800;
export const MAX_LONG_TEXT_LENGTH = 100_000;
export const MAX_URL_LENGTH = 2000;
export const MAX_RELATED = 1000;

export const isLong = ({ type }: Pick<Field, "type">): boolean => type === "longText" || type === "richText";

export function isSortable(field: Field): boolean {
  return !["relation", "selectMany", "group", "json"].includes(field.type) && !isLong(field);
}

export const holdsList = (field: Field): boolean =>
  field.type === "selectMany" || field.type === "group" || (field.type === "relation" && field.many);

const FILTER_KINDS: Partial<Record<FieldType, "text" | "range" | "choice">> = {
  ...{ text: "text", longText: "text", richText: "text", url: "text" },
  ...{ integer: "range", decimal: "range", date: "range", dateTime: "range" },
  ...{ boolean: "choice", select: "choice", selectMany: "choice", relation: "choice" },
};

export const filterKindOf = ({ type }: Field): "text" | "range" | "choice" | undefined => FILTER_KINDS[type];

/** `releaseDate` gives "Release date". */
export function humanize(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[_-]+/g, " ")
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const isNumber = ({ type }: Field): boolean => type === "integer" || type === "decimal";
