import {
  anyOf,
  COUNT,
  ID,
  type JsonSchema,
  mapOf,
  noted,
  nullable,
  object,
  TEXT,
} from "../../model/contracts/json-schema";
import type { ValueForm } from "../../model/fields/value-forms";
import { MAX_ALT_LENGTH } from "../../schema/media/value";

const UPLOAD = { id: noted(ID, "The id of an upload.") };
const FILE = { ...UPLOAD, name: TEXT, type: TEXT, size: noted(COUNT, "In bytes.") };
const DIMENSIONS = { width: COUNT, height: COUNT };
const SHARE = { type: "number", minimum: 0, maximum: 1 };
const FRAMING = {
  crop: noted(nullable(object({ x: COUNT, y: COUNT, ...DIMENSIONS })), "In pixels of the upright original."),
  focus: noted(nullable(object({ x: SHARE, y: SHARE })), "From 0 to 1 across the whole original."),
};

export function fileSchema(form: ValueForm): JsonSchema {
  if (form === "written") return anyOf(UPLOAD.id, object(UPLOAD));
  return object({ ...FILE, key: TEXT, ...(form === "live" && { url: TEXT }) });
}

export function imageSchema(form: ValueForm): JsonSchema {
  if (form === "written")
    return anyOf(UPLOAD.id, object(UPLOAD, { ...FRAMING, alt: nullable({ ...TEXT, maxLength: MAX_ALT_LENGTH }) }));
  const image = { ...FILE, ...DIMENSIONS, ...FRAMING, alt: TEXT, seal: TEXT };
  const sizes = noted(mapOf(object({ url: TEXT, ...DIMENSIONS })), "By the name of a size.");
  return object(form === "live" ? { ...image, sizes, srcset: TEXT } : { ...image, key: TEXT });
}
