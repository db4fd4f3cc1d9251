import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { pagingInput, slicePage } from "../../content/reads/paging";
import { requireResource } from "../../model/config/find-resource";
import { operation } from "../../model/contracts/operation";
import { byId, count, flag, locale, pageOf, resourceName } from "../../model/contracts/schemas";
import { instantSchema } from "../../model/resources/value-schemas";
import { getEvent } from "../events/read-events";
import { changeSchema, listChanges } from "./changes";
import { findingSchema } from "./preflight/finding";
import { fixFindings, fixSchema } from "./preflight/fix-findings";
import { examine, withRemedies } from "./preflight/preflight";

export const planningOperations = [
  operation({
    id: "events.preflight",
    http: "GET events/:id/preflight",
    summary: "Check an event",
    description: "Lists what will not go as planned, the worst first.",
    input: byId.extend(pagingInput.shape),
    output: pageOf(findingSchema),
    async run(context, input) {
      const page = await slicePage(input, await examine(context, await getEvent(context, input.id)));
      return { ...page, items: await withRemedies(page.items) };
    },
  }),
  operation({
    id: "preflight.fix",
    http: "POST publishing/fixes",
    tag: "Events",
    summary: "Fix findings of preflight",
    description:
      "Applies a remedy to each of the findings that offer it. None is applied that would bring a new finding.",
    admin: true,
    right: "edit",
    input: fixSchema,
    output: z.object({ fixed: count, left: count.describe("Those of the findings that are still there.") }),
    run: fixFindings,
  }),
  operation({
    id: "changes.list",
    http: "GET changes",
    tag: "Events",
    summary: "List scheduled changes",
    description: "What visitors will see change in a range of time.",
    input: z.object({
      to: instantSchema,
      from: instantSchema.optional().describe("The default is now."),
      resource: resourceName().optional(),
      locale: locale.optional().describe("The default is all."),
      ignoreReady: flag.optional().describe("As if all rows were ready."),
      includeDrafts: flag.optional().describe("As if all drafts were published."),
      ...pagingInput.shape,
    }),
    output: pageOf(changeSchema),
    async run(context, { from = context.now(), to, resource: name, page, limit, ...outlook }) {
      if (to <= from) throw invalidField("to", say("This must be after from, which is now by default."));
      const resource = name ? requireResource(context.config, name) : undefined;
      return slicePage({ page, limit }, await listChanges(context, { from, to }, { ...outlook, resource }));
    },
  }),
];
