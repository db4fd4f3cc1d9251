import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import { draftOf } from "../content/drafts/draft";
import { recordRows } from "../content/reads/record-rows";
import { requireRow } from "../content/writes/address";
import { createRow, localizeForDraft } from "../content/writes/create-row";
import { withRecord } from "../content/writes/with-record";
import type { Context, Resource } from "../model/types";
import type { Values } from "../schema/row";
import { type FieldRequest, fieldTarget } from "./field-view";
import { saveRow } from "./save-row";

/** Saves a field in a version or a locale that has no row yet. That row owns the field, and inherits all others. */
export function addFieldRow(
  context: Context,
  resource: Resource,
  { value, publish, ...request }: FieldRequest & { value: unknown; publish: boolean },
): Promise<void> {
  return withRecord(context, resource, request.id, async (tx, rows) => {
    const { edited, choice } = await fieldTarget(tx, resource, request);
    if (edited[0].rowId) {
      const message = say("Someone else has saved this row meanwhile.");
      throw new AlmanacError("conflict", message, [{ field: "revision", message }]);
    }
    const addresses = edited.map(({ version, locale }) => ({ id: request.id, version, locale }));
    const startsVersion = !rows.some(({ version }) => version === choice.version);
    for (const address of addresses) {
      const partial = { ...address, inherit: true };
      if (startsVersion) await createRow(tx, resource, { ...partial, values: { eventId: choice.event?.id } });
      else await localizeForDraft(tx, resource, partial);
    }
    for (const [position, address] of addresses.entries()) {
      const row = requireRow(tx.config, await recordRows(tx, resource, request.id), address);
      const draft = await draftOf(tx.db, resource, row);
      const isReady = row.publishReady !== false;
      const values: Values = {
        ...(position === 0 && { [request.field]: value }),
        ...(publish && !isReady && { publishReady: true }),
      };
      // A row that is not ready is hidden anyway, and needs no draft.
      const asDraft = !publish && isReady;
      const seen = draft && { id: draft.id, revision: draft.revision };
      if (Object.keys(values).length > 0)
        await saveRow(tx, resource, { ...address, revision: row.revision, draft: seen, values, asDraft });
    }
  });
}
