import type { ImportReport, Sample } from "../../features/import/report";
import { requireResource } from "../../model/config/find-resource";
import type { Config, Resource } from "../../model/types";
import { counted } from "./output";

export const countedRecords = (count: number, { label, singularLabel }: Resource): string =>
  counted(count, singularLabel.toLowerCase(), label.toLowerCase());

export function describeSample({ line, outcome, title, version, locale, changes }: Sample): string {
  const values = changes.map(({ field, before, after, names }) =>
    outcome === "created"
      ? `${field} ${JSON.stringify(names ?? after)}`
      : `${field} ${JSON.stringify(before)} → ${JSON.stringify(names ?? after)}`,
  );
  const row = [JSON.stringify(title), version, locale].filter(Boolean).join(" · ");
  return `line ${line} ${outcome === "created" ? "creates" : "changes"} ${row}: ${values.join(", ")}`;
}

export function summarize(config: Config, resource: Resource, report: ImportReport): string {
  const { created, changed, unchanged, skipped, bad, notReady, isWritten } = report;
  const made = [
    ...(created > 0 ? [countedRecords(created, resource)] : []),
    ...Object.entries(report.related).map(([name, count]) => countedRecords(count, requireResource(config, name))),
  ];
  return [
    made.length > 0 && `${isWritten ? "Imported" : "Would import"} ${new Intl.ListFormat("en-US").format(made)}.`,
    (changed > 0 || created === 0) && `${isWritten ? "Changed" : "Would change"} ${countedRecords(changed, resource)}.`,
    unchanged > 0 && `The same as before: ${counted(unchanged, "row")}.`,
    skipped > 0 && `With an unknown key: ${counted(skipped, "row")}.`,
    bad > 0 && `Skipped as bad: ${counted(bad, "row")}.`,
    isWritten && notReady > 0 && `Not ready: ${counted(notReady, "row")}. With --publish, visitors would see them.`,
    !isWritten && "Nothing was written.",
  ]
    .filter(Boolean)
    .join(" ");
}
