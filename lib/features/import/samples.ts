import { relationFields } from "../../content/reads/related";
import { excerpt } from "../../formats/tables/problems";
import type { Field } from "../../model/resources/field";
import { editableFields } from "../../model/resources/fields-of";
import type { Context } from "../../model/types";
import type { Values } from "../../schema/row";
import { cellText } from "../export/cell-text";
import { withRelatedNames } from "../export/related-names";
import type { Entry } from "./entries";
import type { Job } from "./job";
import { ownershipFields } from "./match-columns";
import { seenList } from "./own-fields";
import type { Sample } from "./report";

const LENGTH = 80;
const MOST_NAMES = 20;

/** An entry for the preview, with its values as they are stored. `before` has lists of names for its relations. */
export async function sampleOf(
  tx: Context,
  job: Job,
  entry: Entry,
  stored: Values,
  changed: Values,
  before?: Values,
): Promise<Sample> {
  const { titleField, traits } = job.resource;
  const hasColumn = (field: Field): boolean => job.columns.some((column) => column.field === field);
  const fields = editableFields(job.resource).filter((field) =>
    field.isFilledIn && !before ? true : field.name in changed && (hasColumn(field) || field.name === "publishReady"),
  );
  const [named] = await withRelatedNames(tx, relationFields({ fields }), [{ ...stored, locale: entry.locale }]);
  const changes = fields.map((field) => {
    const value = named?.values[field.name];
    const names = field.type === "relation" && field.many ? (value as string[]) : undefined;
    return {
      field: field.name,
      before: excerpt(cellText(field, before?.[field.name]), LENGTH),
      after: excerpt(cellText(field, value), LENGTH),
      names: names?.slice(0, MOST_NAMES + 1).map((name, at) => (at < MOST_NAMES ? excerpt(name, LENGTH) : "…")),
    };
  });
  const [ownership] = ownershipFields(job.resource);
  if (ownership && before && "ownFields" in changed) {
    const listOf = (row: Values): string => excerpt(cellText(ownership, seenList(job, row)), LENGTH);
    changes.push({ field: ownership.name, before: listOf(before), after: listOf(stored), names: undefined });
  }
  return {
    line: entry.row.line,
    outcome: before ? "changed" : "created",
    title: excerpt(String(stored[titleField] ?? ""), LENGTH),
    version: stored.version as string | undefined,
    locale: traits.locale ? entry.locale : undefined,
    changes,
  };
}
