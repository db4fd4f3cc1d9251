import { customTypeOf } from "../fields/custom-type";
import type { ValueForm } from "../fields/value-forms";
import { type Field, MAX_RELATED } from "../resources/field";
import type { Config } from "../types";
import {
  anyOf,
  choice,
  DATE,
  FLAG,
  ID,
  INSTANT,
  type JsonSchema,
  listOf,
  noted,
  nullable,
  object,
  type Schemas,
  TEXT,
} from "./json-schema";

const DECIMAL: JsonSchema = { type: "string", pattern: "^-?\\d+(\\.\\d+)?$", examples: ["12.50"] };

const ITEM_ID = noted(
  TEXT,
  "Send it back with its item, so that rows which inherit the list keep their changes to that item.",
);

/** A value that is not empty. Limits are stated only for writes: rows may be older than a limit. */
export function storageSchema(config: Config, field: Field, form: ValueForm): JsonSchema {
  const limits = (keywords: JsonSchema): JsonSchema => (form === "written" ? keywords : {});
  switch (field.type) {
    case "text":
    case "longText":
      return { ...TEXT, ...limits({ maxLength: field.maxLength }) };
    case "url":
      return { ...TEXT, examples: ["https://example.com/"], ...limits({ maxLength: field.maxLength }) };
    case "richText":
      return { ...TEXT, contentMediaType: "text/html", ...limits({ maxLength: field.maxLength }) };
    case "select":
      return choice(field.options);
    case "selectMany":
      return listOf(choice(field.options));
    case "integer":
      return { type: "integer", ...limits({ minimum: field.min, maximum: field.max }) };
    case "decimal":
      return { ...DECIMAL, ...limits({ type: ["string", "number"], minimum: field.min, maximum: field.max }) };
    case "boolean":
      return FLAG;
    case "date":
      return DATE;
    case "dateTime":
      return INSTANT;
    case "json":
      return {};
    case "relation":
      // Inside a list, where `include` can put the record in its id's place.
      if (form === "live")
        return field.many ? listOf(anyOf(ID, { type: "object" })) : anyOf(ID, { type: "object" }, { type: "null" });
      return field.many ? listOf(ID, limits({ maxItems: MAX_RELATED, uniqueItems: true })) : ID;
    case "group": {
      // An item that was stored before a field was added to its group lacks that field.
      const types = field.blockTypes?.map(({ name, label, fields }) => {
        const own = fieldsObject(config, fields, form, { id: ITEM_ID, type: choice([name]) });
        const required = ["type", ...(form === "written" ? [] : ["id"]), ...((own.required ?? []) as string[])];
        return noted({ ...own, required }, `${label}.`);
      });
      const item = types ? anyOf(...types) : fieldsObject(config, field.fields, form, { id: ITEM_ID });
      return listOf(item, limits({ maxItems: field.max }));
    }
  }
}

export function presentSchema(config: Config, field: Field, form: ValueForm): JsonSchema {
  const custom = customTypeOf(config, field);
  const own = custom?.jsonSchema?.(field, form, config);
  if (own) return own;
  return form === "live" && custom?.present ? {} : storageSchema(config, field, form);
}

/** Adds what the admin's form says about the field. */
export function labelled(field: Field, schema: JsonSchema): JsonSchema {
  const notes = [
    `${field.label}.`,
    field.help,
    field.type === "richText" &&
      `HTML. An image is \`<img data-media="7" alt="…">\` and a link to a record is \`<a data-record="pages/12">\`. A live read adds their addresses.`,
    field.synced && "The same in all locales.",
    field.private && "Only with a token.",
    schema.description,
  ];
  return { ...schema, description: notes.filter(Boolean).join(" ") };
}

export function fieldSchema(config: Config, field: Field, form: ValueForm): JsonSchema {
  const present = presentSchema(config, field, form);
  const mayBeEmpty = !field.required || (form === "written" && field.isFilledIn);
  return labelled(field, mayBeEmpty ? nullable(present) : present);
}

export function fieldSchemas(config: Config, fields: readonly Field[], form: ValueForm): Schemas {
  return Object.fromEntries(fields.map((field) => [field.name, fieldSchema(config, field, form)]));
}

/** An object of fields, which requires those that a new row cannot do without. */
export function fieldsObject(
  config: Config,
  fields: readonly Field[],
  form: ValueForm,
  more: Schemas = {},
): JsonSchema {
  const needed = fields.filter(({ required, hasDefault }) => required && !hasDefault);
  return object(fieldSchemas(config, needed, form), { ...fieldSchemas(config, fields, form), ...more });
}
