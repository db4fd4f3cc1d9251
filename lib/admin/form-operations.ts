// What a record's form, and the editing on the site's own pages, ask of the server.
import { z } from "zod";
import { seenSchema } from "../content/translation/note-translation";
import { localizeRow } from "../content/writes/create-row";
import { createVersion } from "../content/writes/create-version";
import { renameVersion } from "../content/writes/rename-version";
import { deleteVersion } from "../content/writes/trash";
import { includeSchema, publishDrafts } from "../features/drafts/publish-drafts";
import { selectionSchema } from "../features/drafts/select-drafts";
import { reportPresence, reportSchema } from "../features/presence/presence";
import { closeLivePreview } from "../features/preview/live/live-previews";
import { livePreviewSchema, updateLivePreview } from "../features/preview/live/update";
import { carryChange, carrySchema } from "../features/propagation/carry-change";
import { operation, resourceOperation } from "../model/contracts/operation";
import { byId, flag, INHERIT, REVISION, rowAddress, text, values, view } from "../model/contracts/schemas";
import { idSchema } from "../model/resources/value-schemas";
import { addFieldRow } from "./add-field-row";
import { fieldRequest, fieldView } from "./field-view";
import { titlesByTable } from "./related-titles";
import { carryView, currentRow, saveRow } from "./save-row";

const version = byId.extend({ version: text });

export const formOperations = [
  resourceOperation({
    id: "form.save",
    summary: "Save a form, into the row or its draft",
    input: rowAddress.extend({
      ...{ values: values(), revision: idSchema, asDraft: flag, publishAllLocales: flag.optional() },
      draft: byId.extend(REVISION).nullish(),
      ...seenSchema.shape,
    }),
    output: view,
    run: saveRow,
  }),
  resourceOperation({
    id: "form.preview",
    summary: "Give a form's live preview its unsaved values, and get the page to show",
    refresh: false,
    input: livePreviewSchema,
    output: view,
    run: updateLivePreview,
  }),
  operation({
    id: "form.closePreview",
    summary: "Forget the unsaved values of a live preview",
    right: "read",
    refresh: false,
    input: z.object({ preview: z.uuid() }),
    run: (context, { preview }) => closeLivePreview(context, preview),
  }),
  resourceOperation({
    id: "form.currentRow",
    summary: "Get a row that someone else has saved",
    onlyReads: true,
    input: rowAddress.extend({ withDraft: flag }),
    output: view,
    run: (context, resource, input) => currentRow(context, resource, input, input.withDraft),
  }),
  resourceOperation({
    id: "form.presence",
    summary: "Say that a form is open, and get who else has its record open",
    refresh: false,
    input: reportSchema,
    output: view,
    run: reportPresence,
  }),
  operation({
    id: "form.titles",
    summary: "Get the titles of the records that restored edits point at",
    right: "read",
    onlyReads: true,
    input: z.object({ locale: text, records: z.array(byId.extend({ table: text })) }),
    output: view,
    run: titlesByTable,
  }),
  resourceOperation({
    id: "form.field",
    summary: "Get one field's form",
    onlyReads: true,
    input: fieldRequest,
    output: view,
    run: fieldView,
  }),
  resourceOperation({
    id: "form.addField",
    summary: "Save one field into a new row that inherits the rest",
    input: fieldRequest.extend({ value: z.unknown(), publish: flag }),
    run: addFieldRow,
  }),
  resourceOperation({
    id: "form.localize",
    summary: "Copy a version into a locale",
    input: rowAddress.extend({ values: values().optional(), ...INHERIT, ...seenSchema.shape }),
    run: localizeRow,
  }),
  resourceOperation({
    id: "form.carry",
    summary: "Carry a change to other versions",
    input: carrySchema,
    run: carryChange,
  }),
  operation({
    id: "form.publishDrafts",
    summary: "Publish drafts, and get what can be carried to other versions",
    input: selectionSchema.extend(includeSchema.shape),
    output: view,
    async run(context, input) {
      const published = await publishDrafts(context, input);
      const offers = await Promise.all(published.map(({ resource, row }) => carryView(context, resource, row)));
      return offers.filter((offer) => offer !== undefined);
    },
  }),
  resourceOperation({
    id: "versions.create",
    summary: "Copy a version under a new name",
    refresh: false,
    input: byId.extend({ name: text, from: text.optional(), locales: z.array(text).optional(), ...INHERIT }),
    run: createVersion,
  }),
  resourceOperation({
    id: "versions.rename",
    summary: "Rename a version",
    refresh: false,
    input: version.extend({ name: text }),
    run: renameVersion,
  }),
  resourceOperation({
    id: "versions.delete",
    summary: "Delete a version",
    refresh: false,
    input: version.extend({ revisions: z.record(text, idSchema).optional() }),
    run: deleteVersion,
  }),
];
