import type { Field } from "../../model/resources/field";
import { joinNames } from "../import/name-lists";

/** A value as the importer reads it back. A relation's is a list of names. */
export function cellText(field: Field, value: unknown): string {
  if (value === null || value === undefined) return "";
  if (field.type === "group" || field.type === "json") return JSON.stringify(value);
  if (field.type === "relation" && !field.many) return (value as string[])[0] ?? "";
  // A blank is a whole row's.
  if (field.name === "ownFields") return joinNames(value as string[]) || "[]";
  if (Array.isArray(value)) return joinNames(value);
  return value instanceof Date ? value.toISOString().replace(".000Z", "Z") : String(value);
}

export function jsonValue(field: Field, value: unknown): unknown {
  return (field.type === "relation" && !field.many ? (value as string[])[0] : value) ?? null;
}
