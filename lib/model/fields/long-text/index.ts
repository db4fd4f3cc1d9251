import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";
import { textSchema } from "../../resources/value-schemas";
import { inferText, type Kind } from "../kind";

export const longText: Kind<"longText"> = {
  infer: inferText("longText", MAX_LONG_TEXT_LENGTH),
  schema: ({ maxLength }) => textSchema(maxLength),
};
