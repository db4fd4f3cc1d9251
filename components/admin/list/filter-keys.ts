import { type Field, filterKindOf } from "@/lib/model/resources/field";

export const filterKey = (name: string, operator: string): string => `filter[${name}][${operator}]`;

/** The conditions that the admin offers on a field. */
export function offeredOperators(field: Field): string[] {
  const kind = filterKindOf(field);
  if (kind === "range") return ["gte", "lte"];
  return kind === "text" ? ["contains"] : [field.type === "relation" || field.type === "selectMany" ? "in" : "eq"];
}

export function readFilterKey(key: string): { name: string; operator: string } {
  const [, name = "", operator = "eq"] = /^filter\[([^\]]*)\](?:\[([^\]]*)\])?$/.exec(key) ?? [];
  return { name, operator };
}
