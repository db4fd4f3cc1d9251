import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";
import { textSchema } from "../../resources/value-schemas";
import { inferText, type Kind } from "../kind";

/** The browser’s editor writes only what is allowed, so only the server carries the parser: see `tidy.ts`. */
export const richText: Kind<"richText"> = {
  infer: inferText("richText", MAX_LONG_TEXT_LENGTH),
  schema: ({ maxLength }) => textSchema(maxLength),
};
