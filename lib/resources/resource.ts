import { getTableName } from "drizzle-orm";
import { AlmanacError } from "../errors/almanac-error";
import { type ContentTable, type FieldOf, tableInfo } from "../schema/table-info";
import type { TraitName } from "../schema/traits";
import { type Field, humanize } from "./field";
import { type FieldOptions, inferField } from "./infer-field";

export interface ResourceOptions<Name extends string = string> {
  /** The name in URLs and commands. The default is the table's. */
  name?: string;
  label?: string;
  singularLabel?: string;
  /** The field that names a record. The default is the first text field. */
  titleField?: Name;
  /** The text fields that a search looks in. The default is the title field. */
  search?: readonly Name[];
  fields?: { [FieldName in Name]?: FieldOptions };
  admin?: {
    /** The list's columns after the title. The default is the first four short fields. */
    columns?: readonly Name[];
    /** What the admin's search looks in, where that differs from the public one. */
    search?: readonly Name[];
  };
  /** Where a record is on the site, for the admin's link to it. */
  sitePath?: (record: { id: number; locale: string }) => string;
}

/** A table as the admin, the API and the command line see it. */
export interface Resource {
  name: string;
  label: string;
  singularLabel: string;
  table: ContentTable;
  tableName: string;
  traits: Record<TraitName, boolean>;
  /** The author's own fields. */
  fields: readonly Field[];
  /** The fields of the traits that an editor may set. */
  publishingFields: readonly Field[];
  titleField: string;
  searchFields: readonly string[];
  admin: { columns: readonly string[]; searchFields: readonly string[] };
  createInAnyLocale: boolean;
  sitePath: ResourceOptions["sitePath"];
}

/** With their labels. */
const PUBLISHING_FIELDS: Record<TraitName, Record<string, string>> = {
  visible: { publishReady: "Ready" },
  schedule: { scheduledStartAt: "Start", scheduledEndAt: "End", eventId: "Event" },
  version: {},
  locale: { withheld: "Withheld" },
};

/** Registers a table. Everything left out is inferred from its columns. */
export function resource<Table extends ContentTable>(
  table: Table,
  options: NoInfer<ResourceOptions<FieldOf<Table>>> = {},
): Resource {
  const info = tableInfo(table);
  const tableName = getTableName(table);
  const name = options.name ?? tableName;
  const fieldOptions: ResourceOptions["fields"] = options.fields;
  const fields = info.fields.map((field) => inferField(table, field, fieldOptions?.[field]));
  const misconfigured = (problem: string): Error => new AlmanacError("misconfigured", `Resource "${name}": ${problem}`);
  const typeOf = (field: string): string | undefined => fields.find((known) => known.name === field)?.type;

  const titleField = options.titleField ?? fields.find((field) => field.type === "text")?.name;
  if (!titleField || typeOf(titleField) !== "text")
    throw misconfigured("it needs a text field to name its records by.");

  const searchFields = options.search ?? [titleField];
  const admin = {
    searchFields: options.admin?.search ?? searchFields,
    columns:
      options.admin?.columns ??
      info.fields
        .filter((field) => field !== titleField && typeOf(field) !== "longText" && typeOf(field) !== "richText")
        .slice(0, 4),
  };
  const unknown = [...Object.keys(fieldOptions ?? {}), ...admin.columns].find((field) => !typeOf(field));
  if (unknown) throw misconfigured(`it has no field "${unknown}".`);
  const unsearchable = [...searchFields, ...admin.searchFields].find(
    (field) => typeOf(field) !== "text" && typeOf(field) !== "longText",
  );
  if (unsearchable) throw misconfigured(`"${unsearchable}" is not a text field, so it cannot be searched.`);
  const tooLong = info.indexed.find((field) => ["longText", "richText", "url"].includes(typeOf(field) ?? ""));
  if (tooLong) throw misconfigured(`"${tooLong}" is too long to index. Name other fields in the table's "indexed".`);

  const notUnique = fields.find((field) => field.unique && field.type !== "text");
  if (notUnique) throw misconfigured(`"${notUnique.name}" is not a one-line text field, so it cannot be unique.`);
  if (fieldOptions?.[titleField]?.private)
    throw misconfigured(`"${titleField}" names its records, and cannot be private.`);

  const label = options.label ?? humanize(name);
  const has = (trait: TraitName): boolean => info.traits.includes(trait);
  return {
    name,
    label,
    singularLabel: options.singularLabel ?? label.replace(/ies$/, "y").replace(/(?<!s)s$/, ""),
    table,
    tableName,
    traits: { visible: has("visible"), schedule: has("schedule"), version: has("version"), locale: has("locale") },
    fields,
    publishingFields: info.traits
      .flatMap((trait) => Object.entries(PUBLISHING_FIELDS[trait]))
      .map(([field, label]) => inferField(table, field, { label })),
    titleField,
    searchFields,
    admin,
    createInAnyLocale: info.createInAnyLocale,
    sitePath: options.sitePath,
  };
}
