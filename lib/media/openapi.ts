import type { ValueForm } from "../fields/custom-type";
import type { Descriptions } from "../openapi/description";
import {
  anyOf,
  choice,
  COUNT,
  FLAG,
  ID,
  INSTANT,
  itemOf,
  type JsonSchema,
  listOf,
  mapOf,
  noted,
  nullable,
  object,
  pageOf,
  TEXT,
} from "../openapi/json-schema";
import { PAGING } from "../openapi/parameters";
import { PLACE, REFERENCE } from "../openapi/shared-schemas";
import { MAX_ALT_LENGTH } from "./value";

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

const ENTRY = {
  ...FILE,
  key: TEXT,
  url: TEXT,
  width: nullable(COUNT),
  height: nullable(COUNT),
  createdBy: TEXT,
  createdAt: INSTANT,
};
const USE = object({ ...REFERENCE, field: TEXT, place: choice(["row", "draft", "trash"]) }, PLACE);
const ACCEPT = { accept: noted(listOf(TEXT), "Only these media types, such as `image/*`.") };

export const mediaDescriptions: Descriptions = {
  media: {
    GET: {
      id: "media.list",
      summary: "List uploads",
      description: "The newest first.",
      query: { q: noted(TEXT, "Words that the name must contain."), ...ACCEPT, ...PAGING },
      answers: { 200: pageOf(object(ENTRY)) },
    },
    POST: {
      id: "media.upload",
      summary: "Upload a file",
      description: "The body is the file itself, not a form.",
      query: { name: noted(TEXT, "The file's name."), ...ACCEPT },
      takesFile: ["application/octet-stream"],
      answers: { 201: itemOf(object(ENTRY)) },
    },
  },
  "media/:id": {
    GET: {
      id: "media.get",
      summary: "Get an upload and its uses",
      path: { id: ID },
      answers: { 200: itemOf(object({ ...ENTRY, uses: listOf(USE), hasMoreUses: FLAG })) },
    },
    DELETE: {
      id: "media.delete",
      summary: "Delete an upload",
      description: "409 while it is in use.",
      path: { id: ID },
      answers: { 204: null },
    },
  },
};
