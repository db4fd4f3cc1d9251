import { type Draft, draftOf } from "../content/drafts/draft";
import { rowHistory } from "../content/history/row-history";
import { recordRows } from "../content/reads/record-rows";
import { requireRow, type RowAddress } from "../content/writes/address";
import { updateRow } from "../content/writes/update-row";
import { saveAndPublishDraft } from "../features/drafts/publish-drafts";
import { saveDraft, type SaveDraftInput } from "../features/drafts/save-draft";
import { type CarryOffer, carryOffer } from "../features/propagation/carry-offer";
import { seenValues } from "../model/access/seen";
import { findField } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";
import { changeIsLive } from "./live-changes";
import { type RelatedTitles, relatedTitles, titlesInDiffs } from "./related-titles";

/** What a form's entries begin from. */
export interface FormBase {
  row: Row;
  draft?: Pick<Draft, "id" | "revision" | "values">;
}

export interface CarryView extends CarryOffer {
  titles: RelatedTitles;
  /** The versions in which visitors would see the change at once. */
  liveVersions: string[];
}

export interface SaveRowInput extends SaveDraftInput {
  revision: number;
  asDraft: boolean;
}

export interface SavedRow extends FormBase {
  carry?: CarryView;
}

export interface CurrentRow extends FormBase {
  savedBy: string | undefined;
  titles: RelatedTitles;
}

function asSeen(context: Context, resource: Resource, { row, draft }: FormBase): FormBase {
  const seen = draft && { id: draft.id, revision: draft.revision, values: seenValues(context, resource, draft.values) };
  return { row: seenValues(context, resource, row), draft: seen };
}

export async function carryView(context: Context, resource: Resource, row: Row): Promise<CarryView | undefined> {
  const rows = await recordRows(context, resource, row.id);
  const offer = await carryOffer(context, resource, row, rows);
  if (!offer) return undefined;
  const mayBeSynced = offer.targets.some(({ field }) => findField(resource, field)?.synced);
  const liveVersions = rows
    .filter((other) => other.locale === row.locale && changeIsLive(context, other, rows, { mayBeSynced }))
    .flatMap(({ version }) => version ?? []);
  return { ...offer, liveVersions, titles: await titlesInDiffs(context, resource, offer.diffs, row.locale) };
}

/** A form's save: into the draft, or into the row together with the draft that the form was showing. */
export async function saveRow(context: Context, resource: Resource, input: SaveRowInput): Promise<SavedRow> {
  if (input.asDraft) return asSeen(context, resource, await saveDraft(context, resource, input));
  const row = await (input.draft ? saveAndPublishDraft : updateRow)(context, resource, input);
  return {
    ...asSeen(context, resource, { row }),
    carry: row.revision > input.revision ? await carryView(context, resource, row) : undefined,
  };
}

/** The row as it is now, for a form whose save has met someone else's. */
export async function currentRow(
  context: Context,
  resource: Resource,
  address: RowAddress,
  withDraft: boolean,
): Promise<CurrentRow> {
  const row = requireRow(context.config, await recordRows(context, resource, address.id), address);
  const draft = withDraft ? await draftOf(context.db, resource, row) : undefined;
  const [last] = (await rowHistory(context, resource, row, { limit: 1 })).items;
  const savedBy = draft && (!last || draft.updatedAt > last.createdAt) ? draft.updatedBy : last?.actorName;
  const titles = await relatedTitles(
    context,
    resource,
    [{ ...row, ...draft?.values }],
    row.locale ?? context.config.globalLocale,
  );
  return { ...asSeen(context, resource, { row, draft }), savedBy, titles };
}
