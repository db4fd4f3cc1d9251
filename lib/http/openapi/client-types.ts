// The site's resources as TypeScript, for `almanac-cms/client`.
import { isDeepStrictEqual } from "node:util";
import { groupBy, unique } from "../../base/collections/group-by";
import { sortableFields } from "../../content/reads/list-query";
import { relationsByPath } from "../../content/reads/related";
import { fileSchema, imageSchema } from "../../features/media/json-schemas";
import { deliveredResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { presentSchema } from "../../model/contracts/field-schemas";
import type { JsonSchema, Schemas } from "../../model/contracts/json-schema";
import { customTypeOf } from "../../model/fields/custom-type";
import { type Field, type FieldOfType, filterKindOf } from "../../model/resources/field";
import type { Config, Resource } from "../../model/types";

const quoted = (text: unknown): string => JSON.stringify(text);
const union = (types: readonly string[]): string => unique(types).join(" | ") || "never";
const key = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name));
const arrayOf = (type: string): string => (/^\w+(<[^|]*>)?$/.test(type) ? `${type}[]` : `Array<${type}>`);

/** A longer list, such as all currencies, often comes from the runtime, and would make the file differ by machine. */
const MAX_OPTIONS = 100;

const oneOf = (options: readonly unknown[]): string =>
  union(options.map((option) => (options.length > MAX_OPTIONS && option !== null ? typeof option : quoted(option))));

function braces(members: readonly string[]): string {
  return members.length > 0 ? `{\n${members.join("\n").replace(/^/gm, "  ")}\n}` : "Record<never, never>";
}

const NAMED = { ImageValue: imageSchema("live"), FileValue: fileSchema("live") };

/** A field type of a plugin describes its values only by a JSON Schema. */
function typeOfSchema(schema: JsonSchema): string {
  const named = Object.entries(NAMED).find(([, known]) => isDeepStrictEqual(known, schema));
  if (named) return named[0];
  const choices = (schema.anyOf ?? schema.oneOf) as JsonSchema[] | undefined;
  if (choices) return union(choices.map(typeOfSchema));
  if ("const" in schema) return quoted(schema.const);
  if (Array.isArray(schema.enum)) return oneOf(schema.enum);
  if (Array.isArray(schema.type)) return union(schema.type.map((type) => typeOfSchema({ ...schema, type })));
  if (schema.type === "array") return arrayOf(typeOfSchema((schema.items ?? {}) as JsonSchema));
  if (schema.type !== "object") return schema.type === "integer" ? "number" : (schema.type ?? "unknown");
  const { properties, required = [] } = schema as { properties?: Schemas; required?: string[] };
  if (!properties) return `Record<string, ${typeOfSchema(Object(schema.additionalProperties))}>`;
  return braces(
    Object.entries(properties).map(
      ([name, inner]) => `${key(name)}${required.includes(name) ? "" : "?"}: ${typeOfSchema(inner)};`,
    ),
  );
}

interface Reader {
  config: Config;
  withPrivate: boolean;
}

const targetOf = ({ config }: Reader, { table }: FieldOfType<"relation">): string =>
  quoted(resourceOfTable(config, table).name);

function itemType(reader: Reader, { blockTypes, fields }: FieldOfType<"group">): string {
  // An item that was stored before a field was added to its group lacks that field. A block is given it.
  if (!blockTypes) return braces(["id?: string;", ...members(reader, fields, true)]);
  return union(
    blockTypes.map((block) =>
      braces(["id: string;", `type: ${quoted(block.name)};`, ...members(reader, block.fields)]),
    ),
  );
}

function fieldType(reader: Reader, field: Field): string {
  if (field.type === "relation") {
    // Even a required relation is empty while its record is not live.
    return `Ref<${targetOf(reader, field)}>${field.many ? "[]" : " | null"}`;
  }
  const type =
    field.type === "group" && !customTypeOf(reader.config, field)?.present
      ? arrayOf(itemType(reader, field))
      : typeOfSchema(presentSchema(reader.config, field, "live"));
  return field.required || type === "unknown" ? type : `${type} | null`;
}

function members(reader: Reader, fields: readonly Field[], mayLack = false): string[] {
  return fields
    .filter((field) => reader.withPrivate || !field.private)
    .map((field) => {
      const note = [field.type === "richText" && "HTML, for `richText`.", field.help].filter(Boolean).join(" ");
      const comment = note && `/** ${note.replaceAll("*/", "* /").replace(/\s+/g, " ")} */\n`;
      const isOptional = mayLack && (!field.required || field.hasDefault);
      return `${comment}${key(field.name)}${isOptional ? "?" : ""}: ${fieldType(reader, field)};`;
    });
}

function operandType(field: Field): string {
  if (field.type === "select" || field.type === "selectMany") return oneOf(field.options);
  if (field.type === "relation" || field.type === "integer") return "number";
  if (field.type === "decimal") return "string | number";
  return field.type === "boolean" ? "boolean" : field.type === "dateTime" ? "string | Date" : "string";
}

function resourceType(reader: Reader, resource: Resource): string {
  const { fields, traits } = resource;
  const place = [
    ...(traits.version ? ["version: string;"] : []),
    ...(traits.locale ? ["locale: Locale;", "fieldLocales?: Record<string, Locale>;"] : []),
  ];
  const relations = [...groupBy(relationsByPath(fields), ({ path }) => path)].map(
    ([path, all]) => `${key(path)}: ${union(all.map(({ field }) => targetOf(reader, field)))};`,
  );
  const filters = fields.flatMap((field) => {
    const kind = filterKindOf(field);
    return kind ? `${key(field.name)}?: Filter<${operandType(field)}, ${quoted(kind)}>;` : [];
  });
  return braces([
    `fields: ${braces(["id: number;", ...members(reader, fields), ...place])};`,
    `relations: ${braces(relations)};`,
    `sort: ${union(sortableFields(resource).map(quoted))};`,
    `filter: ${braces(['id?: Filter<number, "range">;', ...filters])};`,
    `hasSlug: ${Boolean(resource.slugField)};`,
  ]);
}

/** One file, which says what a visitor gets, or with `withPrivate` what a token that sees everything does. */
export function clientTypes(config: Config, { withPrivate = false } = {}): string {
  const resources = config.resources.map((whole) => {
    const resource = withPrivate ? whole : deliveredResource({ config }, whole);
    return `${key(resource.name)}: ${resourceType({ config, withPrivate }, resource)};`;
  });
  const site = braces(["locale: Locale;", `resources: ${braces(resources)};`]);
  const imports = ["FileValue", "Filter", "ImageValue", "Ref"].filter((name) =>
    new RegExp(`[ <]${name}[<>;[ ]`).test(site.replace(/\/\*\*.*/g, "")),
  );
  return [
    "// Written by `almanac types`. Run that again when the site's resources change.",
    `import type { ${imports.join(", ")} } from "almanac-cms/client";\n`,
    `export type Locale = ${union(config.locales.map(quoted))};\n`,
    `export type Site = ${site};\n`,
  ].join("\n");
}
