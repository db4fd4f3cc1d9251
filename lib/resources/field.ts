export type FieldKind =
  | { type: "text" | "longText" | "richText" | "url"; maxLength: number }
  | { type: "select"; options: readonly string[] }
  | { type: "integer"; min: number; max: number }
  | { type: "decimal"; precision?: number; scale?: number; min?: number }
  | { type: "boolean" | "date" | "dateTime" }
  | { type: "relation"; table: string; many: boolean };

export type FieldType = FieldKind["type"];

/** Plain data, so that the browser builds its form and its validation from what the server checks against. */
export type Field = FieldKind & {
  name: string;
  label: string;
  help?: string;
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
  return field.type !== "relation" && !isLong(field);
}

/** `releaseDate` gives "Release date". */
export function humanize(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[_-]+/g, " ")
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const isNumber = ({ type }: Field): boolean => type === "integer" || type === "decimal";
