import { conflictingFields, readableDraft, withDraft } from "../content/drafts/draft";
import type { PlacedDraft } from "../content/drafts/read-drafts";
import { type FieldDiff, fieldDiffs, rowDiffs } from "../content/history/field-diffs";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import { seenResource } from "../model/access/seen";
import { marketOf } from "../model/localization/markets";
import { rowStatus, type Status } from "../model/publishing/status";
import { editableFields } from "../model/resources/fields-of";
import type { Context } from "../model/types";
import { pickValues, type Values } from "../schema/row";
import { type RelatedTitles, titlesInDiffs } from "./related-titles";

export interface DraftView {
  id: number;
  revision: number;
  values: Values;
  publishAllLocales: boolean;
  updatedBy: string;
  updatedAt: Date;
  row: RowReference & { revision: number; status: Status };
  /** From the row as it is now to the draft. */
  diffs: FieldDiff[];
  /** For each field in conflict: from what the draft began with to what the row holds now. */
  conflicts: FieldDiff[];
  rowHasChanged: boolean;
  titles: RelatedTitles;
}

export async function draftView(
  context: Context,
  { draft: whole, row, rows, ...placed }: PlacedDraft,
): Promise<DraftView> {
  const resource = seenResource(context, placed.resource);
  const draft = readableDraft(context, resource, whole);
  const { id, revision, values, publishAllLocales, updatedBy, updatedAt } = draft;
  const fields = editableFields(resource);
  const contested = conflictingFields(draft, row);
  const diffs = rowDiffs(resource, fields, row, withDraft(resource, row, draft));
  const conflicts = fieldDiffs(fields, pickValues(draft.base, contested), pickValues(row, contested));
  return {
    ...{ id, revision, values, publishAllLocales, updatedBy, updatedAt, diffs, conflicts },
    row: {
      ...referenceTo(resource, row),
      revision: row.revision,
      status: rowStatus(row, rows, context.now().getTime(), marketOf(context.config, row.locale)),
    },
    rowHasChanged: row.revision !== draft.baseRevision,
    titles: await titlesInDiffs(context, resource, [...diffs, ...conflicts], row.locale),
  };
}
