import { type Operator, operatorsOf } from "../../content/reads/conditions";
import { MAX_LIST_VALUES } from "../../content/reads/parse-filters";
import { storageSchema } from "../../model/contracts/field-schemas";
import {
  anyOf,
  choice,
  COUNT,
  DATE,
  ID,
  INSTANT,
  type JsonSchema,
  listOf,
  noted,
  type Schemas,
  TEXT,
} from "../../model/contracts/json-schema";
import type { Field } from "../../model/resources/field";
import type { Config, Resource } from "../../model/types";

const MEANINGS: Record<Operator, string> = {
  eq: "Equal to this.",
  ne: "Not equal to this.",
  in: "Equal to one of these.",
  gt: "Greater than this.",
  gte: "At least this.",
  lt: "Less than this.",
  lte: "At most this.",
  contains: "Holds this text, whatever its case and accents.",
};

/** A list is filtered by one of its values. */
function oneValue(config: Config, field: Field | undefined): JsonSchema {
  if (!field || field.type === "relation") return ID;
  if (field.type === "selectMany") return choice(field.options);
  return { ...storageSchema(config, field, "stored"), examples: undefined };
}

function operand(field: Field | undefined, value: JsonSchema, operator: Operator): JsonSchema {
  if (operator === "in") return listOf(value, { minItems: 1, maxItems: MAX_LIST_VALUES });
  if (operator === "contains") return { ...TEXT, maxLength: 200 };
  if (operator === "eq" || operator === "ne")
    return !field || (value.type === "string" && !value.enum && !value.format && !value.pattern)
      ? value
      : anyOf(value, { const: "" });
  if (!field) return COUNT;
  return field.type === "dateTime" ? anyOf(INSTANT, DATE) : value;
}

/** Each is a parameter of its own, since OpenAPI has no style for brackets two deep. */
export function filterParameters(config: Config, resource: Resource): Schemas {
  const entries = [undefined, ...resource.fields].flatMap((field): [string, JsonSchema][] => {
    const [key, operators] = [`filter[${field?.name ?? "id"}]`, operatorsOf(field)];
    if (operators.length === 0) return [];
    const value = oneValue(config, field);
    const others = operators.filter((operator) => operator !== "eq");
    const summary = `Also as \`${key}[op]\`, with ${others.map((operator) => `\`${operator}\``).join(", ")}.`;
    return [
      [key, noted(operand(field, value, "eq"), summary)],
      ...operators.map((operator): [string, JsonSchema] => [
        `${key}[${operator}]`,
        noted(operand(field, value, operator), MEANINGS[operator]),
      ]),
    ];
  });
  return Object.fromEntries(entries);
}
