import type { Config } from "../../config/config";
import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { fieldSchemas } from "../field-schemas";
import { COUNT, ID, itemOf, noted, object, pageOf } from "../json-schema";
import { LOCALE, REVISION, rowPath } from "../parameters";
import { placeSchemas, schemaOf, writableFields } from "../resource-schemas";

export function describeWrites(config: Config, resource: Resource): Descriptions {
  const { name } = resource;
  const row = itemOf(schemaOf(resource, "Row"));
  const [ofRecord, ofRow] = [{ path: { id: ID } }, { path: rowPath(config), query: { ...LOCALE, ...REVISION } }];
  return {
    [name]: {
      POST: {
        id: `${name}.create`,
        summary: "Create a record",
        description: "Creates a record and its first row.",
        query: LOCALE,
        body: schemaOf(resource, "New"),
        answers: { 201: row },
      },
    },
    [`${name}/:id`]: {
      DELETE: {
        id: `${name}.delete`,
        summary: "Delete a record",
        description: resource.source ? undefined : "Moves all its rows to the trash.",
        ...ofRecord,
        answers: { 204: null },
      },
    },
    [`${name}/:id/offline`]: {
      POST: {
        id: `${name}.takeOffline`,
        summary: "Take a record offline",
        description: "In every locale, and with its coming versions.",
        ...ofRecord,
        answers: { 200: itemOf(object({ rows: noted(COUNT, "How many rows have changed.") })) },
      },
    },
    [`${name}/:id/versions`]: {
      GET: {
        id: `${name}.listRows`,
        summary: "List a record's rows",
        ...ofRecord,
        answers: { 200: pageOf(schemaOf(resource, "Row")) },
      },
      POST: {
        id: `${name}.createRow`,
        summary: "Add a version or locale",
        description:
          "Creates the row that `version` and `locale` name. Fields that are left out are copied from the nearest row; publishing fields are not.",
        ...ofRecord,
        query: LOCALE,
        body: object({}, { ...placeSchemas(resource), ...fieldSchemas(config, writableFields(resource), "written") }),
        answers: { 201: row },
      },
    },
    [`${name}/:id/versions/:version`]: {
      GET: { id: `${name}.getRow`, summary: "Get a row", ...ofRow, query: LOCALE, answers: { 200: row } },
      PATCH: {
        id: `${name}.updateRow`,
        summary: "Change a row",
        description: "Changes the fields that are sent. A row can be sent back as it was read.",
        ...ofRow,
        body: schemaOf(resource, "Values"),
        answers: { 200: row },
      },
      DELETE: { id: `${name}.deleteRow`, summary: "Delete a row", ...ofRow, answers: { 204: null } },
    },
  };
}
