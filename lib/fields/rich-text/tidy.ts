import type { z } from "zod";
import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";
import { issueSaying } from "../../errors/parse";
import { parseRichText, toHtml } from "../../rich-text/rich-text";

/** Refuses what formatted text cannot hold, and gives the rest in its one spelling. */
export function tidyRichText(input: unknown, context: z.RefinementCtx): unknown {
  if (typeof input !== "string" || input.length > MAX_LONG_TEXT_LENGTH) return input;
  const { nodes, problem } = parseRichText(input);
  if (problem) context.addIssue(issueSaying(problem));
  return toHtml(nodes);
}
