// What preflight tells its callers.
import { z } from "zod";
import { localeList, namedReference, reference, text, values } from "../../../model/contracts/schemas";
import { idSchema } from "../../../model/resources/value-schemas";

/** Of two that are equally severe, the earlier comes first. */
export const KINDS = [
  ...(["check", "foreign-currency", "foreign-language", "left-out", "gap", "dead-link", "replaced-value"] as const),
  ...(["shadowed", "taken-over", "takes-over", "own-translation", "missed-field"] as const),
  ...(["first-appears", "address-clash", "related", "not-ready"] as const),
] as const;
export type Kind = (typeof KINDS)[number];

export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const remedySchema = z.enum(["adapt", "inherit", "narrow", "keep"]);
export type Remedy = z.output<typeof remedySchema>;

/** One word for the kinds that differ only in whether the row in the way is a whole one. */
export function topicOf(kind: Kind): Kind {
  return kind === "own-translation" ? "missed-field" : kind === "shadowed" ? "taken-over" : kind;
}

export const findingSchema = reference.extend({
  key: text.describe("Names it for a fix, for as long as it says the same."),
  kind: z.enum(KINDS),
  severity: z.enum(SEVERITIES),
  locales: localeList,
  from: z.date(),
  until: z.date().nullable().describe("Null if it never stops."),
  eventId: idSchema.nullable(),
  fields: z.array(text).describe("Those that it is about, if any."),
  message: text.optional().describe("For a check: what the resource says. For a link or a clash: the address."),
  values: z
    .object({ planned: values(), usual: values(), replaced: values().optional() })
    .optional()
    .describe(
      "Those fields as the market will get them, as it usually does, and as they were when they were replaced.",
    ),
  other: namedReference.optional().describe("The rival row, or the related record unless that is in the trash."),
  fix: namedReference.describe("The row in which to put it right. Its locale may have yet to be localized."),
  remedies: z.array(remedySchema).describe("The fixes that the caller may apply, and that bring no new finding."),
});
export type Finding = z.output<typeof findingSchema>;
