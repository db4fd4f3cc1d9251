// Reading and changing one row, as an agent does it: by field, and held to the revisions that it has read.
import type { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { checkSeenDraft, type Draft, draftOf, readableDraft, withDraft } from "../../content/drafts/draft";
import { draftsOf } from "../../content/drafts/plans";
import { recordRows } from "../../content/reads/record-rows";
import {
  checkRevision,
  requireRow,
  requireSeenRow,
  type RowAddress,
  rowsOfVersion,
} from "../../content/writes/address";
import { only } from "../../content/writes/store-rows";
import { updateRow } from "../../content/writes/update-row";
import { withAllContent, withRecord } from "../../content/writes/with-record";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { seenResource, seenValues } from "../../model/access/seen";
import { rowAddress } from "../../model/contracts/schemas";
import { fieldAt, headOf, valueAt } from "../../model/fields/group/paths";
import { marketOf } from "../../model/localization/markets";
import { isReleased } from "../../model/publishing/held";
import { rowStatus } from "../../model/publishing/status";
import { editableFields, findField, namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { saveAndPublishDraft } from "../drafts/publish-drafts";
import { saveDraft } from "../drafts/save-draft";
import { addressedRow } from "../records/editor-rows";
import { brief } from "./brief";

export const seenRow = rowAddress.extend({
  revision: idSchema.describe("The row's, as `inspect` gave it."),
  draftRevision: idSchema.optional().describe("The draft's, if `inspect` gave one."),
});

type SeenRow = z.output<typeof seenRow>;

/** The fields, or paths inside them, that are asked for, whole. With none, all of them in brief. */
export function shownFields(resource: Resource, row: Values, asked: readonly string[] | undefined): unknown {
  const fields = editableFields(resource);
  if (!asked) return brief(pickValues(row, namesOf(fields)));
  const unknown = asked.find((path) => !fieldAt(fields, row, path));
  if (unknown !== undefined)
    throw invalidField(
      "fields",
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown), list: namesOf(fields).join(", ") }),
    );
  return Object.fromEntries(asked.map((path) => [path, valueAt(row, path)]));
}

export function placeOf(context: Context, row: Row, rows: readonly Row[], draft?: Draft): object {
  const { id, version, locale, revision, eventId, scheduledStartAt, scheduledEndAt } = row;
  return {
    ...{ id, version, locale, revision, draftRevision: draft?.revision },
    status: rowStatus(row, rows, context.now().getTime(), marketOf(context.config, locale)),
    ...{ eventId: eventId ?? undefined, from: scheduledStartAt ?? undefined, until: scheduledEndAt ?? undefined },
  };
}

export async function inspectRow(
  context: Context,
  given: Resource,
  input: RowAddress & { fields?: string[] },
): Promise<object> {
  const resource = seenResource(context, given);
  const rows = await recordRows(context, resource, input.id);
  const isNamed = input.version !== undefined || input.locale !== undefined;
  const isUsual = ({ version, locale }: Row): boolean =>
    (version ?? context.config.firstVersion) === context.config.firstVersion &&
    (locale ?? context.config.globalLocale) === context.config.globalLocale;
  const row = isNamed ? requireRow(context.config, rows, input) : (rows.find(isUsual) ?? only(rows));
  const drafts = await draftsOf(context.db, resource, resource.source ? [] : rows);
  const draft = await draftOf(context.db, resource, row);
  const shown = withDraft(resource, row, draft && readableDraft(context, resource, draft));
  return {
    ...placeOf(context, row, rows, draft),
    values: shownFields(resource, shown, input.fields),
    ownFields: shown.ownFields ?? undefined,
    changedByDraft: draft && Object.keys(seenValues(context, resource, draft.values)),
    otherRows: brief(
      rows.filter((other) => other !== row).map((other) => placeOf(context, other, rows, drafts.get(other.rowId))),
    ),
  };
}

/** Runs a write on a row that is still as the agent read it, and gives where the row stands afterwards. */
function withSeenRow(
  context: Context,
  resource: Resource,
  input: SeenRow,
  write: (tx: Context, found: { row: Row; rows: Row[]; draft: Draft | undefined }) => Promise<unknown>,
): Promise<object> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const row = requireSeenRow(tx, rows, input);
    requireEditRow(tx, resource, asDraft(row));
    checkRevision(row, input.revision);
    const draft = await draftOf(tx.db, resource, row);
    checkSeenDraft(draft, input.draftRevision ? { id: draft?.id ?? 0, revision: input.draftRevision } : null);
    await write(tx, { row, rows, draft });
    const after = await addressedRow(tx, resource, input);
    return placeOf(tx, after.row, after.rows, await draftOf(tx.db, resource, after.row));
  });
}

/** Into the row where nobody can see that, and else into its draft. */
export function editRow(context: Context, resource: Resource, input: SeenRow & { values: Values }): Promise<object> {
  return withSeenRow(context, resource, input, (tx, { row, rows, draft }) => {
    const isSynced = Object.keys(input.values).some((path) => findField(resource, headOf(path))?.synced);
    const reached = isSynced ? rowsOfVersion(tx.config, rows, row.version) : [row];
    const needsDraft = !resource.source && (draft !== undefined || reached.some(isReleased));
    return (needsDraft ? saveDraft : updateRow)(tx, resource, input);
  });
}

export function publishRow(context: Context, resource: Resource, input: SeenRow): Promise<object> {
  const values = resource.traits.visible ? { publishReady: true } : {};
  return withAllContent(context, (all) =>
    withSeenRow(all, resource, input, (tx, { row, draft }) =>
      saveAndPublishDraft(tx, resource, { ...input, values: isReleased(row) && draft ? {} : values }),
    ),
  );
}
