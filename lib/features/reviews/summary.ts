import { z } from "zod";
import { byId, count, text } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import { REVIEW_STATES } from "../../schema/review-tables";
import type { Review } from "./review";
import { localesIn } from "./scopes";

const step = z.object({ state: z.enum(REVIEW_STATES), by: text, at: text, note: text });
export const summarySchema = byId.extend({
  state: z
    .enum([...REVIEW_STATES, "overtaken"])
    .describe("It is overtaken when nothing in it waits to be published any more."),
  ...{
    title: text,
    itemCount: count,
    locales: z.array(text),
    steps: z.array(step),
    revision: idSchema,
    updatedAt: z.date(),
  },
});

export type ReviewSummary = z.output<typeof summarySchema>;

export function summaryOf(stored: Review & { isOvertaken?: boolean }): ReviewSummary {
  return summarySchema.parse({
    ...stored,
    state: stored.isOvertaken ? "overtaken" : stored.state,
    locales: localesIn(stored),
  });
}
