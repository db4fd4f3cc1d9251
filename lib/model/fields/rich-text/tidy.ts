import type { z } from "zod";
import { issueSaying } from "../../../base/errors/parse";
import { imageElement, imageOf, recordOf } from "../../../base/rich-text/references";
import { mapElements, parseRichText, type RichElement, toHtml } from "../../../base/rich-text/rich-text";
import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";

/** Without the addresses that a read adds, so that a text can be sent back as it was read. */
function asStored(element: RichElement): RichElement {
  const image = imageOf(element);
  if (image) return imageElement(image);
  return recordOf(element) ? { ...element, attributes: { ...element.attributes, href: undefined } } : element;
}

/** Refuses what formatted text cannot hold, and gives the rest in its one spelling. */
export function tidyRichText(input: unknown, context: z.RefinementCtx): unknown {
  if (typeof input !== "string" || input.length > MAX_LONG_TEXT_LENGTH) return input;
  const { nodes, problem } = parseRichText(input);
  if (problem) context.addIssue(issueSaying(problem));
  return toHtml(mapElements(nodes, asStored));
}
