// Apart from `resource.ts`, so that the browser can use these without loading Drizzle.
import { pickValues, type Values } from "../../schema/row";
import type { Resource } from "../types";
import type { Field } from "./field";

export const namesOf = (fields: readonly Field[]): string[] => fields.map((field) => field.name);

export function findField(resource: Pick<Resource, "fields">, name: string): Field | undefined {
  return resource.fields.find((field) => field.name === name);
}

/** The author's fields, then the publishing ones. */
export function editableFields(resource: Pick<Resource, "fields" | "publishingFields">): Field[] {
  return [...resource.fields, ...resource.publishingFields];
}

export function titleOf(resource: Pick<Resource, "titleField">, row: Values | undefined): string {
  return String(row?.[resource.titleField] ?? "");
}

/** A row's values out of JSON: instants are dates again, and fields that the table no longer has are left out. */
export function reviveValues(resource: Resource, json: Values): Values {
  const entries = editableFields(resource)
    .filter(({ name }) => json[name] !== undefined)
    .map(({ name, type }) => {
      const value = json[name];
      return [name, type === "dateTime" && typeof value === "string" ? new Date(value) : value];
    });
  return { ...Object.fromEntries(entries), ...pickValues(json, ["ownFields"]) } as Values;
}

/** Where a row's record is on the site in a locale, if the resource has pages. In a tree, it needs the rows above it. */
export function sitePathOf(
  { sitePath, slugField }: Resource,
  row: Values & { id: number },
  locale: string,
  above: readonly Values[] = [],
): string | undefined {
  const slugs = [...above, row].map((one) => encodeURIComponent(String((slugField && one[slugField]) ?? "")));
  return sitePath?.({ id: row.id, locale, slug: slugs.at(-1) ?? "", path: slugs.join("/") });
}
