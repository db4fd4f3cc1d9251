import { z } from "zod";
import { fieldsObject } from "../../model/contracts/field-schemas";
import { resourceOperation } from "../../model/contracts/operation";
import { count, LOCALE, text, values } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { CustomAction } from "../../model/types";
import { type ActionInput, MAX_SELECTION, runResourceAction } from "./run-action";

function bodyOf({ on, args: fields }: CustomAction): z.ZodType {
  const args = values(({ config }) => fieldsObject(config, fields, "written"));
  return z.object({
    ids: z
      .array(idSchema)
      .min(1)
      .max(on.includes("selection") ? MAX_SELECTION : 1),
    args: fields.some(({ required, hasDefault }) => required && !hasDefault) ? args : args.optional(),
    ...LOCALE,
    version: text.optional().describe("Names the row exactly, for a single record."),
  });
}

export const actionOperations = [
  resourceOperation({
    id: "actions.run",
    http: "POST :resource/actions/:action",
    summary: "Run an action",
    resources: ({ actions }) => actions.length > 0,
    admin: true,
    input: z.object({ action: text, values: values<ActionInput>() }),
    body: "values",
    output: z.object({ records: count, message: text.optional() }),
    cases: ({ resource }) =>
      resource.actions.map((action) => ({
        id: `actions.${action.name}`,
        http: `POST :resource/actions/${action.name}`,
        summary: action.label,
        description: action.help,
        input: z.object({ values: bodyOf(action) }),
      })),
    run: (context, resource, input) => runResourceAction(context, resource, input.action, input.values),
  }),
];
