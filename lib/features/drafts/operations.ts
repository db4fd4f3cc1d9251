import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { conflictingFields, draftOf, readableDraft, type SeenDraft } from "../../content/drafts/draft";
import { listDrafts, type PlacedDraft } from "../../content/drafts/read-drafts";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { requireSeenRow } from "../../content/writes/address";
import { restoreSchema, valuesToRestore } from "../../content/writes/restore-revision";
import { withRecord } from "../../content/writes/with-record";
import { seenValues } from "../../model/access/seen";
import { anyOf, object, TEXT } from "../../model/contracts/json-schema";
import { operation, resourceOperation } from "../../model/contracts/operation";
import { schemaOf } from "../../model/contracts/resource-schemas";
import {
  byId,
  flag,
  isStored,
  pageOf,
  reference,
  REVISION,
  row,
  rowAddress,
  storedValues,
  text,
  values,
  valuesOf,
} from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { addressedRow, withStatuses } from "../records/editor-rows";
import { missingRelated } from "./missing-related";
import { discardDrafts, includeSchema, publishDrafts, type PublishDraftsInput } from "./publish-drafts";
import { saveDraft } from "./save-draft";
import { selectDrafts, selectionSchema } from "./select-drafts";

const DRAFT = ":resource/:id/versions/:version/draft";
const CHANGED = "The fields that it changes.";

const draftAddress = rowAddress.extend({
  revision: idSchema.optional().describe("The draft's revision as it was read."),
});
const missing = z.array(reference.extend({ canInclude: flag }));
const draft = byId.extend({
  revision: idSchema,
  row: reference.omit({ title: true }).extend({ revision: idSchema }),
  values: storedValues.describe(CHANGED),
  conflicts: z
    .array(z.object({ field: text, base: z.unknown().optional(), row: z.unknown().optional() }))
    .describe("Fields that the row has changed since."),
  updatedBy: text,
  updatedAt: z.date(),
});
const published = values(({ resources }) =>
  anyOf(...resources.map(({ name }) => object({ resource: { ...TEXT, const: name }, row: schemaOf({ name }, "Row") }))),
);

function draftItem(
  context: Context,
  { draft: whole, resource, row: stored }: Omit<PlacedDraft, "rows">,
): z.output<typeof draft> {
  const [seen, row] = [readableDraft(context, resource, whole), seenValues(context, resource, stored)];
  const { id, revision, values, updatedBy, updatedAt } = seen;
  return {
    id,
    revision,
    row: { resource: resource.name, id: row.id, version: row.version, locale: row.locale, revision: row.revision },
    values,
    conflicts: conflictingFields(seen, row).map((field) => ({ field, base: seen.base[field], row: row[field] })),
    updatedBy,
    updatedAt,
  };
}

async function addressedDraft(
  context: Context,
  resource: Resource,
  address: z.output<typeof draftAddress>,
): Promise<PlacedDraft & { seen: SeenDraft }> {
  const { row, rows } = await addressedRow(context, resource, address);
  const draft = await draftOf(context.db, resource, row);
  if (!draft) throw new AlmanacError("not-found", say("This row has no draft."));
  return { draft, resource, row, rows, seen: { id: draft.id, revision: address.revision } };
}

async function publish(context: Context, input: PublishDraftsInput): Promise<Values[]> {
  const rows: Values[] = [];
  for (const { resource, row } of await publishDrafts(context, input))
    rows.push({ resource: resource.name, row: (await withStatuses(context, resource, [row]))[0] });
  return rows;
}

export const draftOperations = [
  resourceOperation({
    id: "records.getDraft",
    http: `GET ${DRAFT}`,
    summary: "Get a draft",
    resources: isStored,
    input: rowAddress,
    output: draft.extend({ missingRelated: missing }),
    async run(context, resource, address) {
      const placed = await addressedDraft(context, resource, address);
      return { ...draftItem(context, placed), missingRelated: await missingRelated(context, [placed]) };
    },
  }),
  resourceOperation({
    id: "records.saveDraft",
    http: `PATCH ${DRAFT}`,
    summary: "Save a draft",
    description: "Adds the fields to the row's draft, and leaves the row as it is. 204 if no edit is left.",
    resources: isStored,
    input: draftAddress.extend({ values: valuesOf<{ revision?: number }>("Values") }),
    body: "values",
    output: draft.optional(),
    async run(context, resource, input) {
      // In the body, `revision` is the row's; in the query, it is the draft's.
      const seen = input.revision === undefined ? undefined : (await addressedDraft(context, resource, input)).seen;
      const saved = await saveDraft(context, resource, { ...input, revision: input.values.revision, draft: seen });
      return saved.draft && draftItem(context, { draft: saved.draft, resource, row: saved.row });
    },
  }),
  resourceOperation({
    id: "records.discardDraft",
    http: `DELETE ${DRAFT}`,
    summary: "Discard a draft",
    resources: isStored,
    input: draftAddress,
    run: async (context, resource, address) =>
      discardDrafts(context, { drafts: [(await addressedDraft(context, resource, address)).seen] }),
  }),
  resourceOperation({
    id: "records.publishDraft",
    http: `POST ${DRAFT}/publish`,
    summary: "Publish a draft",
    resources: isStored,
    input: draftAddress.extend(includeSchema.shape),
    body: ["includeRelated"],
    output: row,
    async run(context, resource, input) {
      const { seen } = await addressedDraft(context, resource, input);
      return (await publish(context, { ...input, drafts: [seen] }))[0]?.row as Values;
    },
  }),
  resourceOperation({
    id: "drafts.fromRevision",
    summary: "Put a revision's content into the row's draft",
    input: rowAddress.extend({ ...restoreSchema.shape, ...REVISION }),
    run: (context, resource, input) =>
      withRecord(context, resource, input.id, async (tx, rows) => {
        const values = await valuesToRestore(tx, resource, { row: requireSeenRow(tx, rows, input), rows }, input);
        // It would overwrite a draft that nobody has been shown here.
        await saveDraft(tx, resource, { ...input, values, draft: null });
      }),
  }),
  operation({
    id: "drafts.list",
    http: "GET drafts",
    summary: "List all drafts",
    input: pagingInput,
    output: pageOf(draft.extend({ values: z.record(text, z.unknown()).describe(CHANGED) })),
    run: async (context, paging) => mapPage(await listDrafts(context, paging), (placed) => draftItem(context, placed)),
  }),
  operation({
    id: "drafts.publish",
    http: "POST drafts/publish",
    summary: "Publish drafts",
    description: "All of them or none.",
    right: "publish",
    input: selectionSchema.extend(includeSchema.shape),
    output: z.array(published),
    run: publish,
  }),
  operation({
    id: "drafts.discard",
    http: "POST drafts/discard",
    summary: "Discard drafts",
    description: "All of them or none.",
    admin: true,
    right: "edit",
    input: selectionSchema,
    run: discardDrafts,
  }),
  operation({
    id: "drafts.missingRelated",
    summary: "List the related records that drafts would go live without",
    onlyReads: true,
    right: "read",
    input: selectionSchema,
    output: missing,
    run: async (context, { drafts }) => missingRelated(context, await selectDrafts(context, drafts)),
  }),
];
