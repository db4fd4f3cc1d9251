import { eq } from "drizzle-orm";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import {
  checkSeenDraft,
  type Draft,
  draftOf,
  logDrafts,
  reviveDraft,
  type SeenDraft,
  withDraft,
} from "../../content/drafts/draft";
import { noteTranslation, type SeenSource } from "../../content/translation/note-translation";
import { checkRevision, requireSeenRow, type RowAddress, rowsOfVersion } from "../../content/writes/address";
import { prepareValues } from "../../content/writes/prepare-values";
import { only } from "../../content/writes/store-rows";
import { syncedChanges } from "../../content/writes/synced-fields";
import { withRecord } from "../../content/writes/with-record";
import { can, requireRight } from "../../model/access/context";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { ownedAfter } from "../../model/inheritance/ownership";
import type { Context, Resource } from "../../model/types";
import { changedValues, pickValues, type Row, sameValue, type Values, WINDOW } from "../../schema/row";
import { drafts } from "../../schema/system-tables";

export interface SaveDraftInput extends RowAddress {
  /** Laid over what the draft holds. Sending a field again settles a conflict in it; the row's value takes it out. */
  values: Values;
  /** The row's revision, and its draft, as the caller saw them. */
  revision?: number;
  draft?: SeenDraft | null;
  /** On publishing, gives the version's other locales this row's readiness and window too. */
  publishAllLocales?: boolean;
  source?: SeenSource;
}

/** Keeps edits aside and leaves the row as it is. A draft that is left with no edits is removed. */
export function saveDraft(
  context: Context,
  resource: Resource,
  input: SaveDraftInput,
): Promise<{ row: Row; draft: Draft | undefined }> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const row = requireSeenRow(tx, rows, input);
    requireEditRow(tx, resource, asDraft(row));
    if (resource.source)
      throw invalidField(
        "draft",
        say("The records of {resource} are not in the database.", { resource: resource.name }),
      );
    if (input.publishAllLocales) requireRight(tx, "publish", resource);
    checkRevision(row, input.revision);
    const earlier = await draftOf(tx.db, resource, row);
    checkSeenDraft(earlier, input.draft);

    const base = withDraft(resource, row, earlier);
    const sent = only(await prepareValues(tx, resource, [{ input: input.values, base, rows }]));
    const values = changedValues(row, { ...earlier?.values, ...sent });
    // A list is kept only where the values do not say it, so that a field which is set back is not taken on either.
    const { ownFields, ...content } = values;
    const namesList = input.values.ownFields !== undefined || (earlier && "ownFields" in earlier.values);
    if (!namesList || sameValue(ownFields, ownedAfter(resource, row, content))) delete values.ownFields;
    // The window of an event is looked up on publishing: it may have moved by then.
    if ({ ...base, ...sent }.eventId) for (const side of WINDOW) delete values[side];
    const otherRows = rowsOfVersion(tx.config, rows, row.version).filter((other) => other !== row);
    const news = changedValues(base, sent);
    syncedChanges(tx, resource, {
      locale: row.locale,
      base: { ...row, ownFields: base.ownFields },
      values: news,
      otherRows,
    });

    await noteTranslation(tx, resource, {
      row: base,
      rows,
      values: changedValues(row, news),
      seen: input.source,
    });

    const fields = Object.keys(values);
    if (fields.length === 0) {
      if (earlier) await tx.db.delete(drafts).where(eq(drafts.id, earlier.id));
      await logDrafts(tx, "delete", earlier ? [{ draft: earlier, resource, row }] : []);
      return { row, draft: undefined };
    }
    const mayPublish = can(tx, "publish", resource);
    const state = {
      values,
      base: pickValues({ ...row, ...earlier?.base, ...pickValues(row, Object.keys(sent)) }, fields),
      baseRevision: row.revision,
      publishAllLocales: (mayPublish ? input.publishAllLocales : undefined) ?? earlier?.publishAllLocales ?? false,
      revision: (earlier?.revision ?? 0) + 1,
      updatedBy: tx.actor.name,
      updatedAt: tx.now(),
    };
    const written = await tx.db
      .insert(drafts)
      .values({ tableName: resource.tableName, recordId: row.id, rowId: row.rowId, ...state })
      .onConflictDoUpdate({ target: [drafts.tableName, drafts.rowId], set: state })
      .returning();
    const draft = reviveDraft(resource, only(written));
    await logDrafts(tx, "update", [{ draft, resource, row }]);
    return { row, draft };
  });
}
