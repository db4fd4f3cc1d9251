import { say } from "../../../base/errors/say";
import { MAX_URL_LENGTH } from "../../resources/field";
import { textSchema } from "../../resources/value-schemas";
import { inferText, type Kind } from "../kind";

export const url: Kind<"url"> = {
  infer: inferText("url", MAX_URL_LENGTH),
  schema: ({ maxLength }) =>
    textSchema(maxLength).regex(
      /^(https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i,
      say("This must be an address that starts with https://, http:// or /."),
    ),
};
