import type { Config } from "../../config/config";
import { editableFields } from "../../resources/fields-of";
import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { fieldSchemas } from "../field-schemas";
import { FLAG, ID, INSTANT, itemOf, listOf, noted, object, pageOf, TEXT } from "../json-schema";
import { LOCALE, PAGING, REVISION, rowPath } from "../parameters";
import { schemaOf } from "../resource-schemas";

export function describeHistory(config: Config, resource: Resource): Descriptions {
  const { name } = resource;
  const [path, row] = [`${name}/:id/versions/:version`, schemaOf(resource, "Row")];
  const ofRow = { path: rowPath(config), query: LOCALE };
  const revision = object(
    {
      revision: ID,
      action: noted(TEXT, "Such as `create`, `update`, `publish-draft` or `restore`."),
      actorName: TEXT,
      createdAt: INSTANT,
      values: noted(
        object({}, fieldSchemas(config, editableFields(resource), "stored")),
        "The state that the write left.",
      ),
      changed: noted(listOf(TEXT), "The fields that differ from the revision before."),
    },
    { version: TEXT },
  );
  return {
    [`${path}/revisions`]: {
      GET: {
        id: `${name}.listRevisions`,
        summary: "List a row's revisions",
        description: "The newest first.",
        ...ofRow,
        query: { ...LOCALE, ...PAGING },
        answers: { 200: pageOf(revision) },
      },
    },
    [`${path}/restore`]: {
      POST: {
        id: `${name}.restoreRevision`,
        summary: "Restore a revision",
        ...ofRow,
        body: object({ to: noted(ID, "The revision whose content comes back.") }, REVISION),
        answers: { 200: itemOf(row) },
      },
    },
    [`${path}/duplicate`]: {
      POST: {
        id: `${name}.duplicate`,
        summary: "Duplicate a record",
        description: "Makes a new record from this version, and gives its rows. Visitors do not get it yet.",
        ...ofRow,
        body: object({}, { publish: noted(FLAG, "Makes the copy live at once.") }),
        isBodyOptional: true,
        answers: { 201: itemOf(listOf(row)) },
      },
    },
  };
}
