import { z } from "zod";
import { rowHistory } from "../../content/history/row-history";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { recordRows } from "../../content/reads/record-rows";
import type { RowAddress } from "../../content/writes/address";
import { createRecord } from "../../content/writes/create-record";
import { createRow } from "../../content/writes/create-row";
import { duplicateRecord, duplicateSchema } from "../../content/writes/duplicate-record";
import { restoreRevision, restoreSchema } from "../../content/writes/restore-revision";
import { takeOffline } from "../../content/writes/take-offline";
import { deleteRecord, deleteRow } from "../../content/writes/trash";
import { updateRow } from "../../content/writes/update-row";
import { fieldSchemas } from "../../model/contracts/field-schemas";
import { object } from "../../model/contracts/json-schema";
import { resourceOperation } from "../../model/contracts/operation";
import { ownershipSchemas, placeSchemas, writableFields } from "../../model/contracts/resource-schemas";
import {
  byId,
  count,
  isStored,
  LOCALE,
  pageOf,
  REVISION,
  row,
  rowAddress,
  storedValues,
  text,
  values,
  valuesOf,
} from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import { addressedRow, withStatus, withStatuses, written } from "./editor-rows";
import { usedBy, usedBySchema } from "./used-by";

const ROW = ":resource/:id/versions/:version";

const newRow = values<Omit<RowAddress, "id">>(({ config, resource }) =>
  object(
    {},
    {
      ...placeSchemas(resource),
      ...ownershipSchemas(resource),
      ...fieldSchemas(config, writableFields(resource), "written"),
    },
  ),
);

const revision = z.object({
  revision: idSchema,
  version: text.optional(),
  action: text.describe("Such as `create`, `update`, `publish-draft` or `restore`."),
  actorName: text,
  createdAt: z.date(),
  values: storedValues.describe("The state that the write left."),
  changed: z.array(text).describe("The fields that differ from the revision before."),
});

export const recordOperations = [
  resourceOperation({
    id: "records.create",
    http: "POST :resource",
    summary: "Create a record",
    description: "Creates a record and its first row.",
    admin: true,
    refresh: false,
    input: z.object({ ...LOCALE, values: valuesOf<{ version?: string }>("New") }),
    body: "values",
    output: row,
    status: 201,
    run: (context, resource, input) =>
      written(context, resource, (tx) => createRecord(tx, resource, { ...input, version: input.values.version })),
  }),
  resourceOperation({
    id: "records.delete",
    http: "DELETE :resource/:id",
    summary: "Delete a record",
    description: "Moves all its rows to the trash, unless the resource is kept outside Postgres.",
    admin: true,
    refresh: false,
    input: byId,
    run: deleteRecord,
  }),
  resourceOperation({
    id: "records.takeOffline",
    http: "POST :resource/:id/offline",
    summary: "Take a record offline",
    description: "In every locale, and with its coming versions.",
    input: byId,
    output: z.object({ rows: count.describe("How many rows have changed.") }),
    run: async (context, resource, { id }) => ({ rows: await takeOffline(context, resource, { ids: [id] }) }),
  }),
  resourceOperation({
    id: "records.usedBy",
    http: "GET :resource/:id/used-by",
    summary: "List what points at a record",
    description: "Rows that are not over, and drafts.",
    admin: true,
    input: byId,
    output: usedBySchema,
    run: usedBy,
  }),
  resourceOperation({
    id: "records.listRows",
    http: "GET :resource/:id/versions",
    summary: "List a record's rows",
    input: byId,
    output: pageOf(row),
    async run(context, resource, { id }) {
      const rows = await recordRows(context, resource, id);
      const items = rows.map((own) => withStatus(context, resource, own, rows));
      return { items, page: 1, limit: items.length, hasNext: false };
    },
  }),
  resourceOperation({
    id: "records.createRow",
    http: "POST :resource/:id/versions",
    summary: "Add a version or locale",
    description:
      "Creates the row that `version` and `locale` name. Fields that are left out are copied from the nearest row, or with `ownFields` inherited; publishing fields are not.",
    input: byId.extend({ ...LOCALE, values: newRow }),
    body: "values",
    output: row,
    status: 201,
    run: (context, resource, { id, locale, values }) =>
      written(context, resource, (tx) =>
        createRow(tx, resource, { id, version: values.version, locale: values.locale ?? locale, values }),
      ),
  }),
  resourceOperation({
    id: "records.getRow",
    http: `GET ${ROW}`,
    summary: "Get a row",
    input: rowAddress,
    output: row,
    async run(context, resource, address) {
      const found = await addressedRow(context, resource, address);
      return withStatus(context, resource, found.row, found.rows);
    },
  }),
  resourceOperation({
    id: "records.updateRow",
    http: `PATCH ${ROW}`,
    summary: "Change a row",
    description: "Changes the fields that are sent. A row can be sent back as it was read.",
    input: rowAddress.extend({ ...REVISION, values: valuesOf<{ revision?: number }>("Values") }),
    body: "values",
    output: row,
    run: (context, resource, input) =>
      written(context, resource, (tx) =>
        updateRow(tx, resource, { ...input, revision: input.values.revision ?? input.revision }),
      ),
  }),
  resourceOperation({
    id: "records.deleteRow",
    http: `DELETE ${ROW}`,
    summary: "Delete a row",
    admin: true,
    input: rowAddress.extend(REVISION),
    run: deleteRow,
  }),
  resourceOperation({
    id: "records.listRevisions",
    http: `GET ${ROW}/revisions`,
    summary: "List a row's revisions",
    description: "The newest first.",
    resources: isStored,
    input: rowAddress.extend(pagingInput.shape),
    output: pageOf(revision),
    async run(context, resource, input) {
      const page = await rowHistory(context, resource, (await addressedRow(context, resource, input)).row, input);
      return mapPage(page, ({ diffs, ...rest }) => ({ ...rest, changed: diffs.map(({ field }) => field) }));
    },
  }),
  resourceOperation({
    id: "records.restoreRevision",
    http: `POST ${ROW}/restore`,
    summary: "Restore a revision",
    resources: isStored,
    admin: true,
    right: "edit",
    input: rowAddress.extend({ ...restoreSchema.shape, ...REVISION }),
    body: ["to", "revision"],
    output: row,
    run: (context, resource, input) => written(context, resource, (tx) => restoreRevision(tx, resource, input)),
  }),
  resourceOperation({
    id: "records.duplicate",
    http: `POST ${ROW}/duplicate`,
    summary: "Duplicate a record",
    description: "Makes a new record from this version, and gives its rows. Visitors do not get it yet.",
    resources: isStored,
    admin: true,
    refresh: false,
    input: rowAddress.extend(duplicateSchema.shape),
    body: ["publish"],
    output: z.array(row),
    status: 201,
    run: async (context, resource, input) =>
      withStatuses(context, resource, await duplicateRecord(context, resource, input)),
  }),
];
