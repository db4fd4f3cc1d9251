// What the inputs and outputs of several operations are made of.
import { z } from "zod";
import { say } from "../../base/errors/say";
import type { Values } from "../../schema/row";
import { editableFields } from "../resources/fields-of";
import { expecting, idSchema } from "../resources/value-schemas";
import type { Resource } from "../types";
import { fieldSchemas } from "./field-schemas";
import { anyOf, choice, type JsonSchema, object, ref, TEXT } from "./json-schema";
import { ownershipSchemas, schemaOf } from "./resource-schemas";
import { described, type OfSite } from "./to-json-schema";

export const text = z.string(expecting(say("This must be text.")));
export const flag = z.boolean(say("This must be true or false."));
export const file = z.instanceof(Blob);
export const count = z.int().min(0);
export const locale = described(text, () => ref("Locale"));
export const localeList = z.array(locale);

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);

/** An object that goes to `run` as it is, because what it may hold depends on the caller or on what is stored. */
export function values<Given = Values>(ofSite: OfSite = () => ({ type: "object" })): z.ZodType<Given, Given> {
  return described(z.custom<Given>(isObject, say("This must be a JSON object.")), ofSite);
}

/** The output of an operation that only the admin has. Its type is what `run` gives. */
export const view = z.unknown();

/** An enum cannot be empty. */
export const nameOfOne = (resources: readonly Resource[]): JsonSchema =>
  resources.length > 0 ? choice(resources.map(({ name }) => name)) : TEXT;

export const resourceName = (isOffered: (resource: Resource) => boolean = () => true): z.ZodString =>
  described(text, ({ resources }) => nameOfOne(resources.filter(isOffered)));

export const isStored = ({ source }: Resource): boolean => !source;

export const byId = z.object({ id: idSchema });

export const LOCALE = { locale: locale.optional().describe("The default is the global locale.") };
export const REVISION = {
  revision: idSchema.optional().describe("The revision that was read. If it has moved on, the answer is 409."),
};
export const INHERIT = {
  inherit: flag.optional().describe("Makes partial rows that own nothing yet, in place of whole copies."),
};
export const DRY_RUN = { dryRun: flag.optional().describe("Reports what would happen, and writes nothing.") };

export const rowAddress = byId.extend({
  version: described(text, ({ config }) => ({ ...TEXT, examples: [config.firstVersion] })).optional(),
  ...LOCALE,
});

export const PLACE = { version: text.optional(), locale: locale.optional() };

/** How lists that span resources name a row. */
export const reference = z.object({ resource: text, id: idSchema, title: text, ...PLACE });
export const namedReference = described(reference, () => ref("RowReference"));

export const valuesOf = <Known>(shape: "New" | "Values"): z.ZodType<Values & Known, Values & Known> =>
  values(({ resource }) => schemaOf(resource, shape));

export const storedValues = values(({ config, resource }) =>
  object({}, { ...fieldSchemas(config, editableFields(resource), "stored"), ...ownershipSchemas(resource) }),
);

export const row = values(({ resource }) => schemaOf(resource, "Row"));

export const rowOfAny = (isOffered: (resource: Resource) => boolean): z.ZodType<Values> =>
  values<Values>(({ resources }) => anyOf(...resources.filter(isOffered).map((resource) => schemaOf(resource, "Row"))));

/** Over REST, its items are `data`, and the rest is `meta`. */
export const pageOf = <Item extends z.ZodType>(item: Item): z.ZodType<{ items: z.output<Item>[]; hasNext: boolean }> =>
  z.object({ items: z.array(item), page: idSchema, limit: count, hasNext: flag, total: count.optional() });

export const itemsOfPage = (output: z.ZodType | undefined): z.ZodType | undefined =>
  output instanceof z.ZodObject && "hasNext" in output.shape ? output.shape.items : undefined;
