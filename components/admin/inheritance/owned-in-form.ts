import type { ResourceView } from "../../../lib/admin/site-view";
import { withTied } from "../../../lib/model/inheritance/ownership";
import { namesOf } from "../../../lib/model/resources/fields-of";
import { sameValue, type Values } from "../../../lib/schema/row";
import { toEntry } from "../fields/entries";

/** The fields that a partial row owns as its form stands: those that it has not given back, and those that differ. */
export function ownedInForm(resource: ResourceView, entries: Values, inherited: Values): string[] {
  const differing = resource.fields.filter(
    (field) => field.name in entries && !sameValue(entries[field.name], toEntry(field, inherited[field.name])),
  );
  return withTied(resource, [...((entries.ownFields ?? []) as string[]), ...namesOf(differing)]);
}
