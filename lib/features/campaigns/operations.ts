import { z } from "zod";
import { fieldsObject } from "../../model/contracts/field-schemas";
import { resourceOperation } from "../../model/contracts/operation";
import { byId, count, locale, text, values } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Recipe } from "../../model/types";
import { eventRecordIds } from "../events/event-rows";
import { storedEvent } from "../events/operations";
import { editMarkets, marketChangeSchema } from "./edit-markets";
import { type CampaignInput, campaignSchema, planCampaign } from "./plan-campaign";

function bodyOf({ args: fields }: Recipe): z.ZodType {
  const args = values(({ config }) => fieldsObject(config, fields, "written"));
  const isNeeded = fields.some(({ required, hasDefault }) => required && !hasDefault);
  return campaignSchema.extend({ args: isNeeded ? args : args.optional() });
}

const inMarket = z.object({ locale, usual: values().nullable(), planned: values().nullable() });

export const campaignOperations = [
  resourceOperation({
    id: "campaigns.plan",
    http: "POST :resource/campaigns/:recipe",
    summary: "Plan a campaign",
    resources: ({ recipes }) => recipes.length > 0,
    admin: true,
    // The admin asks for a sample at every keystroke.
    refresh: false,
    right: "publish",
    input: z.object({ recipe: text, values: values<Omit<CampaignInput, "recipe">>() }),
    body: "values",
    output: z.object({
      event: storedEvent.nullable().describe("Null in the dry run of a new one."),
      records: count,
      rows: count,
      skipped: z.array(idSchema).describe("The records that it leaves alone."),
      sample: z.array(byId.extend({ title: text, markets: z.array(inMarket) })),
    }),
    cases: ({ resource }) =>
      resource.recipes.map((recipe) => ({
        id: `campaigns.${recipe.name}`,
        http: `POST :resource/campaigns/${recipe.name}`,
        summary: `Plan a campaign: ${recipe.label}`,
        description: recipe.help,
        input: z.object({ values: bodyOf(recipe) }),
      })),
    run: (context, resource, input) => planCampaign(context, resource, { ...input.values, recipe: input.recipe }),
  }),
  resourceOperation({
    id: "campaigns.recordIds",
    summary: "List the ids of an event's records",
    onlyReads: true,
    input: byId,
    output: z.array(idSchema),
    run: (context, resource, { id }) => eventRecordIds(context, resource, id),
  }),
  resourceOperation({
    id: "campaigns.editMarkets",
    summary: "Set what markets get during an event",
    input: z.object({ eventId: idSchema, changes: z.array(marketChangeSchema) }),
    output: count,
    run: editMarkets,
  }),
];
