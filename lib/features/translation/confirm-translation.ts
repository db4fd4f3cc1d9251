import type { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { draftOf, withDraft } from "../../content/drafts/draft";
import { noteTranslation, seenSchema } from "../../content/translation/note-translation";
import { textsOf } from "../../content/translation/pairs";
import { textOwner } from "../../content/translation/text-origins";
import { checkRevision, requireSeenRow } from "../../content/writes/address";
import { withRecord } from "../../content/writes/with-record";
import { fieldRefusal } from "../../model/access/context";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { seenResource } from "../../model/access/seen";
import { flag, REVISION, rowAddress, text } from "../../model/contracts/schemas";
import { valueAt } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import type { Context, Resource } from "../../model/types";

export const confirmSchema = rowAddress.extend({
  field: text,
  ...REVISION,
  ...seenSchema.shape,
  withDraft: flag.optional().describe("Confirms the text in the row's draft, where that has one."),
});
export type ConfirmInput = z.output<typeof confirmSchema>;

/** Says that a text is right for its source as it stands. The row itself does not change, so this publishes nothing. */
export function confirmTranslation(context: Context, resource: Resource, input: ConfirmInput): Promise<void> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const stored = requireSeenRow(tx, rows, input);
    requireEditRow(tx, resource, asDraft(stored));
    checkRevision(stored, input.revision);
    const row = withDraft(resource, stored, input.withDraft ? await draftOf(tx.db, resource, stored) : undefined);
    const field = textsOf(seenResource(tx, resource), row).find(({ name }) => name === input.field);
    if (!field) throw invalidField("field", say("This is not a translated field."));
    if (field.readOnly) throw fieldRefusal(tx, resource, field.name);
    // Another campaign may be showing through a text that the row inherits.
    const holder = owns(row, field.name) ? row : (textOwner(tx.config, row, field.name, rows) ?? row);
    await noteTranslation(tx, resource, {
      row,
      rows,
      values: { [field.name]: valueAt(holder, field.name) },
      seen: input.source,
      confirmed: true,
    });
  });
}
