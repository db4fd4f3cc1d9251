import { cellText } from "../export/cell-text";
import { editableFields } from "../resources/fields-of";
import type { Values } from "../schema/row";
import type { Entry } from "./entries";
import type { Job } from "./job";
import { excerpt } from "./problems";
import type { Sample } from "./report";

const LENGTH = 80;

/** An entry for the preview, with the changes that come from its cells. `before` gives a field's text so far. */
export function sampleOf(
  job: Job,
  entry: Entry,
  after: Values,
  changed: Values,
  before?: (field: string) => string,
): Sample {
  const { titleField, traits } = job.resource;
  const changes = editableFields(job.resource).flatMap((field) => {
    const column = job.columns.find((other) => other.field === field);
    if (!(field.name in changed) || !(column || field.name === "publishReady")) return [];
    const text =
      column && field.type === "relation" ? (entry.row.cells[column.index] ?? "") : cellText(field, after[field.name]);
    return [{ field: field.name, before: excerpt(before?.(field.name) ?? "", LENGTH), after: excerpt(text, LENGTH) }];
  });
  return {
    line: entry.row.line,
    outcome: before ? "changed" : "created",
    title: excerpt(String(after[titleField] ?? ""), LENGTH),
    version: after.version as string | undefined,
    locale: traits.locale ? entry.locale : undefined,
    changes,
  };
}
