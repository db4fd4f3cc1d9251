import { MAX_TEXT_LENGTH } from "../../resources/field";
import { textSchema } from "../../resources/value-schemas";
import { inferText, type Kind } from "../kind";

export const text: Kind<"text"> = {
  infer: inferText("text", MAX_TEXT_LENGTH),
  schema: ({ maxLength }) => textSchema(maxLength),
};
