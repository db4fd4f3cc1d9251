// An entry is what a field's control holds while it is edited; a value is what is stored.
import { z } from "zod";
import { INCOMPLETE_DATE, type InstantEntry, resolveEntry } from "@/lib/base/time/wall-entry";
import { valueSchema } from "@/lib/model/fields/kinds";
import type { Field } from "@/lib/model/resources/field";
import { pickValues, type Values } from "@/lib/schema/row";
import { holdsBlocks, itemFields } from "../../../lib/model/fields/group/items";
import type { Text } from "../../ui/use-text";

export function toEntry(field: Field, value: unknown): unknown {
  switch (field.type) {
    case "boolean":
    case "dateTime":
      return value ?? (field.type === "boolean" && field.required ? false : null);
    case "relation":
      return value ?? (field.many ? [] : null);
    case "selectMany":
      return value ?? [];
    case "group":
      // A block of a type that is gone has no fields, and can only be removed.
      return ((value ?? []) as Values[]).map((item) => ({
        ...toEntries(itemFields(field, item), item),
        ...pickValues(item, holdsBlocks(field) ? ["id", "type"] : ["id"]),
      }));
    case "json":
      // A field type that is built on JSON has a control of its own, which holds the value itself.
      return field.custom
        ? (value ?? null)
        : value === null || value === undefined
          ? ""
          : JSON.stringify(value, null, 2);
    default:
      return String(value ?? "");
  }
}

/** With no row, the entries of a new one. */
export function toEntries(fields: readonly Field[], row: Values | undefined): Values {
  return Object.fromEntries(
    fields.map((field) => [field.name, toEntry(field, row ? row[field.name] : field.defaultValue)]),
  );
}

export function instantEntrySchema(t: Text, zone: string): z.ZodType<Date | null, InstantEntry> {
  return z.custom<InstantEntry>().transform((entry, context) => {
    const { instant, problem } = resolveEntry(entry, zone);
    if (!problem) return instant;
    const messages = {
      "no-date": t("Enter a whole date."),
      "bad-time": t("Enter a time such as 09:30 or 21:45:10."),
      skipped: t("This time does not exist in {zone}: the clocks go forward that night and skip it.", { zone }),
      repeated: t("This time happens twice in {zone}, because the clocks go back. Choose which.", { zone }),
    };
    context.addIssue(messages[problem]);
    return z.NEVER;
  });
}

function jsonEntrySchema(t: Text): z.ZodType {
  return z.string().transform((text, context): unknown => {
    try {
      return text.trim() ? JSON.parse(text) : null;
    } catch (error) {
      context.addIssue(t("This is not JSON: {reason}", { reason: (error as Error).message }));
      return z.NEVER;
    }
  });
}

/** Turns an entry into a value by the very schema that the server checks it with. */
export function entrySchema(t: Text, field: Field, zone: string): z.ZodType {
  const stored = valueSchema(field);
  switch (field.type) {
    case "dateTime":
      return instantEntrySchema(t, zone).pipe(stored as z.ZodType<unknown, Date | null>);
    case "date":
      return z
        .unknown()
        .refine((text) => text !== INCOMPLETE_DATE, t("Enter a whole date."))
        .pipe(stored);
    case "integer":
      return z.preprocess((text) => (/^\s*[+-]?\d+\s*$/.test(String(text)) ? Number(text) : text), stored);
    case "group": {
      const itemOf = (fields: readonly Field[]): z.ZodObject =>
        z.object({
          ...Object.fromEntries(fields.map((inner) => [inner.name, entrySchema(t, inner, zone)])),
          id: z.string().optional(),
        });
      const types = field.blockTypes?.map(({ name, fields }) => itemOf(fields).extend({ type: z.literal(name) }));
      const gone = t("This kind of block no longer exists. Remove it.");
      return z.array(
        types ? z.discriminatedUnion("type", types as [(typeof types)[number]], gone) : itemOf(field.fields),
      );
    }
    case "json":
      return field.custom ? stored : jsonEntrySchema(t).pipe(stored);
    default:
      return stored;
  }
}
