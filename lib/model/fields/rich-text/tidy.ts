import type { z } from "zod";
import { issueSaying } from "../../../base/errors/parse";
import { parseRichText, toHtml } from "../../../base/rich-text/rich-text";
import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";

/** Refuses what formatted text cannot hold, and gives the rest in its one spelling. */
export function tidyRichText(input: unknown, context: z.RefinementCtx): unknown {
  if (typeof input !== "string" || input.length > MAX_LONG_TEXT_LENGTH) return input;
  const { nodes, problem } = parseRichText(input);
  if (problem) context.addIssue(issueSaying(problem));
  return toHtml(nodes);
}
