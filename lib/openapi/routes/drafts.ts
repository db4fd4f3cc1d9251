import type { Config } from "../../config/config";
import { MAX_SELECTED } from "../../drafts/select-drafts";
import { editableFields } from "../../resources/fields-of";
import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { fieldSchemas } from "../field-schemas";
import {
  anyOf,
  FLAG,
  ID,
  INSTANT,
  itemOf,
  type JsonSchema,
  listOf,
  mapOf,
  noted,
  object,
  pageOf,
  type Schemas,
  TEXT,
} from "../json-schema";
import { LOCALE, PAGING, rowPath } from "../parameters";
import { schemaOf } from "../resource-schemas";
import { PLACE, REFERENCE } from "../shared-schemas";

const INCLUDE_RELATED: Schemas = {
  includeRelated: noted(
    anyOf(FLAG, listOf(object({ resource: TEXT, id: ID }))),
    "Marks related records ready that would otherwise be missing: all that can be, or those named.",
  ),
};

const SELECTION: Schemas = {
  drafts: listOf(object({ id: ID }, { revision: ID }), { minItems: 1, maxItems: MAX_SELECTED }),
};

function draftOf(values: JsonSchema, more: Schemas = {}): JsonSchema {
  return object({
    id: ID,
    revision: ID,
    row: object({ resource: TEXT, id: ID, revision: ID }, PLACE),
    values: noted(values, "The fields that it changes."),
    conflicts: noted(listOf(object({ field: TEXT }, { base: {}, row: {} })), "Fields that the row has changed since."),
    updatedBy: TEXT,
    updatedAt: INSTANT,
    ...more,
  });
}

export function describeDrafts(config: Config, resource: Resource): Descriptions {
  const { name } = resource;
  const values = object({}, fieldSchemas(config, editableFields(resource), "stored"));
  const missingRelated = listOf(object({ ...REFERENCE, canInclude: FLAG }, PLACE));
  const ofDraft = {
    path: rowPath(config),
    query: { ...LOCALE, revision: noted(ID, "The draft's revision as it was read.") },
  };
  const path = `${name}/:id/versions/:version/draft`;
  return {
    [path]: {
      GET: {
        id: `${name}.getDraft`,
        summary: "Get a draft",
        ...ofDraft,
        query: LOCALE,
        answers: { 200: itemOf(draftOf(values, { missingRelated })) },
      },
      PATCH: {
        id: `${name}.saveDraft`,
        summary: "Save a draft",
        description: "Adds the fields to the row's draft, and leaves the row as it is. 204 if no edit is left.",
        ...ofDraft,
        body: schemaOf(resource, "Values"),
        answers: { 200: itemOf(draftOf(values)), 204: null },
      },
      DELETE: { id: `${name}.discardDraft`, summary: "Discard a draft", ...ofDraft, answers: { 204: null } },
    },
    [`${path}/publish`]: {
      POST: {
        id: `${name}.publishDraft`,
        summary: "Publish a draft",
        ...ofDraft,
        body: object({}, INCLUDE_RELATED),
        isBodyOptional: true,
        answers: { 200: itemOf(schemaOf(resource, "Row")) },
      },
    },
  };
}

export function describeDraftList(resources: readonly Resource[]): Descriptions {
  const published = resources.map((resource) =>
    object({ resource: { ...TEXT, const: resource.name }, row: schemaOf(resource, "Row") }),
  );
  return {
    drafts: {
      GET: {
        id: "drafts.list",
        summary: "List all drafts",
        query: PAGING,
        answers: { 200: pageOf(draftOf(mapOf({}))) },
      },
    },
    "drafts/publish": {
      POST: {
        id: "drafts.publish",
        summary: "Publish drafts",
        description: "All of them or none.",
        body: object(SELECTION, INCLUDE_RELATED),
        answers: { 200: itemOf(listOf(anyOf(...published))) },
      },
    },
    "drafts/discard": {
      POST: {
        id: "drafts.discard",
        summary: "Discard drafts",
        description: "All of them or none.",
        body: object(SELECTION),
        answers: { 204: null },
      },
    },
  };
}
