import { hasPartialRows } from "../../schema/table-info";
import { resourceOfTable } from "../config/find-resource";
import type { Field } from "../resources/field";
import { editableFields, namesOf } from "../resources/fields-of";
import type { Config, Resource } from "../types";
import { fieldSchema, fieldSchemas, fieldsObject, labelled } from "./field-schemas";
import {
  anyOf,
  choice,
  ID,
  INSTANT,
  type JsonSchema,
  listOf,
  noted,
  nullable,
  object,
  ref,
  type Schemas,
  TEXT,
} from "./json-schema";

type Shape = "Item" | "Row" | "Values" | "New";

/** A resource's name holds no dot, so these clash neither with each other nor with the shared schemas. */
export const schemaOf = ({ name }: Pick<Resource, "name">, shape: Shape): JsonSchema => ref(`${name}.${shape}`);

export const writableFields = (resource: Resource): Field[] =>
  editableFields(resource).filter(({ readOnly }) => !readOnly);

export function placeSchemas({ traits }: Resource): Schemas {
  return { ...(traits.version && { version: TEXT }), ...(traits.locale && { locale: ref("Locale") }) };
}

export function ownershipSchemas({ table, fields }: Resource): Schemas {
  const names = nullable(listOf(fields.length > 0 ? choice(namesOf(fields)) : TEXT));
  const note =
    "The fields that the row owns; it inherits the others. Null for a whole row. A changed value adds its field.";
  return hasPartialRows(table) ? { ownFields: noted(names, note) } : {};
}

const FIELD_LOCALES = noted(
  { type: "object", additionalProperties: ref("Locale") },
  "Only where some texts are inherited from another locale than `locale`: the locale of each, by its name or its path.",
);

function liveSchema(config: Config, field: Field): JsonSchema {
  if (field.type !== "relation") return fieldSchema(config, field, "live");
  const related = [ID, schemaOf(resourceOfTable(config, field.table), "Item")];
  // Even a required relation is empty while its record is not live.
  const schema = field.many ? listOf(anyOf(...related)) : anyOf(...related, { type: "null" });
  return labelled(field, noted(schema, "Ids, or with `include` the records."));
}

export function resourceSchemas(config: Config, resource: Resource): Schemas {
  const { name, fields } = resource;
  const live = Object.fromEntries(fields.map((field) => [field.name, liveSchema(config, field)]));
  const place = placeSchemas(resource);
  const row = object({
    id: ID,
    ...place,
    ...fieldSchemas(config, editableFields(resource), "stored"),
    ...ownershipSchemas(resource),
    ...{ revision: ID, createdAt: INSTANT, updatedAt: INSTANT, status: ref("Status") },
  });
  const revision = noted(ID, "The row's revision as it was read. If the row has moved on, the answer is 409.");
  return {
    [`${name}.Item`]: noted(
      object({ id: ID }, { ...live, ...place, ...(resource.traits.locale && { fieldLocales: FIELD_LOCALES }) }),
      "A live record. It has every property, unless `fields` names fewer.",
    ),
    [`${name}.Row`]: noted(row, "One version of a record in one locale, as it is stored."),
    [`${name}.Values`]: object(
      {},
      { ...fieldSchemas(config, writableFields(resource), "written"), ...ownershipSchemas(resource), revision },
    ),
    [`${name}.New`]: fieldsObject(
      config,
      writableFields(resource),
      "written",
      resource.traits.version ? { version: TEXT } : {},
    ),
  };
}
