import { HALF_TYPED } from "../../../lib/features/preview/live/frame-address";
import { holdsItems, itemFields } from "../../../lib/model/fields/group/items";
import type { Field } from "../../../lib/model/resources/field";
import { editableFields } from "../../../lib/model/resources/fields-of";
import { changedValues, type Values, WINDOW } from "../../../lib/schema/row";
import type { Text } from "../../ui/use-text";
import { entrySchema } from "../fields/entries";
import type { RecordFormState } from "../form/record-form-state";
import { ownedInForm } from "../inheritance/owned-in-form";

/** What a save would send, with a mark in place of each entry that is no value yet. `began` are the entries before any edit. */
export function unsavedValues(
  t: Text,
  { resource, view, setting }: RecordFormState,
  began: Values,
  entries: Values,
): Values {
  function valueOf(field: Field, entry: unknown): unknown {
    if (holdsItems(field))
      return (entry as Values[]).map((item) => ({ ...item, ...valuesOf(itemFields(field, item), item) }));
    const { success, data } = entrySchema(t, field, setting.zone).safeParse(entry);
    return success ? data : HALF_TYPED;
  }
  const valuesOf = (fields: readonly Field[], given: Values): Values =>
    Object.fromEntries(fields.map((field) => [field.name, valueOf(field, given[field.name])]));

  const edits = changedValues(began, entries);
  // A row that follows an event has no dates of its own to send.
  const isSent = ({ name }: Field): boolean => name in edits && !(entries.eventId && WINDOW.includes(name));
  const values = valuesOf(editableFields(resource).filter(isSent), entries);
  return entries.ownFields && "ownFields" in edits
    ? { ...values, ownFields: ownedInForm(resource, entries, view.inheritance?.inherited ?? {}) }
    : values;
}
