import type { ImportReport, Sample } from "../../features/import/report";
import { requireResource } from "../../model/config/find-resource";
import type { Config, Resource } from "../../model/types";

export function counted(count: number, { label, singularLabel }: Pick<Resource, "label" | "singularLabel">): string {
  return `${count.toLocaleString("en-US")} ${(count === 1 ? singularLabel : label).toLowerCase()}`;
}

const rows = (count: number): string => counted(count, { label: "rows", singularLabel: "row" });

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
    ...(created > 0 ? [counted(created, resource)] : []),
    ...Object.entries(report.related).map(([name, count]) => counted(count, requireResource(config, name))),
  ];
  return [
    made.length > 0 && `${isWritten ? "Imported" : "Would import"} ${new Intl.ListFormat("en-US").format(made)}.`,
    (changed > 0 || created === 0) && `${isWritten ? "Changed" : "Would change"} ${counted(changed, resource)}.`,
    unchanged > 0 && `The same as before: ${rows(unchanged)}.`,
    skipped > 0 && `With an unknown key: ${rows(skipped)}.`,
    bad > 0 && `Skipped as bad: ${rows(bad)}.`,
    isWritten && notReady > 0 && `Not ready: ${rows(notReady)}. With --publish, visitors would see them.`,
    !isWritten && "Nothing was written.",
  ]
    .filter(Boolean)
    .join(" ");
}
