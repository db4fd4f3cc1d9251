import clsx from "clsx";
import { ArrowRight, Download } from "lucide-react";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import type { ImportReport, Sample } from "@/lib/features/import/report";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { fieldLabel } from "./step-props";

interface Props {
  resource: ResourceView;
  report: ImportReport;
  onDownloadBadRows: () => void;
}

const LIST = "divide-y rounded-lg border text-sm";
const LINE = "grid gap-x-4 gap-y-0.5 px-3 py-2 sm:grid-cols-[2fr_3fr]";

function Counts({ report }: Pick<Props, "report">): ReactNode {
  const t = useText();
  const format = useFormatter();
  const counts = [
    { label: t("New"), count: report.created, tone: "text-live" },
    { label: t("Changed"), count: report.changed, tone: "text-coming" },
    { label: t("Unchanged"), count: report.unchanged },
    { label: t("Bad rows"), count: report.bad, tone: "text-danger" },
  ];
  return (
    <dl className="grid grid-cols-2 gap-2 sm:grid-cols-4">
      {counts.map(({ label, count, tone }) => (
        <div key={label} className="rounded-lg border px-3 py-2">
          <dt className="text-xs text-muted">{label}</dt>
          <dd className={clsx("text-[1.25rem] font-semibold tabular-nums", count > 0 ? tone : "text-muted")}>
            {format.number(count)}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Problems({ report, onDownloadBadRows }: Omit<Props, "resource">): ReactNode {
  const t = useText();
  const more = report.problemCount - report.problems.length;
  return (
    <section>
      <div className="mb-1.5 flex items-center justify-between gap-3">
        <h3 className="text-sm font-medium">{t("Bad rows")}</h3>
        <Button onClick={onDownloadBadRows}>
          <Download />
          {t("Download to correct")}
        </Button>
      </div>
      <ul tabIndex={0} aria-label={t("Bad rows")} className={clsx(LIST, "max-h-56 overflow-y-auto")}>
        {report.problems.map(({ line, item, column, value, message }, index) => (
          <li key={index} className={LINE}>
            <span className="min-w-0 wrap-anywhere">
              <span className="text-muted">
                {item ? t("Line {line}, record {item}", { line, item }) : t("Line {line}", { line })}
              </span>
              {column && <bdi className="mx-2 font-medium">{column.name || `#${column.index + 1}`}</bdi>}
              {value && <bdi className="rounded-sm bg-danger/8 px-1">{value}</bdi>}
            </span>
            <span className="min-w-0 wrap-anywhere">
              <bdi>{message}</bdi>
            </span>
          </li>
        ))}
        {more > 0 && (
          <li className="px-3 py-2 text-muted">{t("{count, number} more are in the download.", { count: more })}</li>
        )}
      </ul>
    </section>
  );
}

function SampleLine({ resource, sample }: { resource: ResourceView; sample: Sample }): ReactNode {
  const t = useText();
  const { briefLocaleName } = useSite();
  const { line, outcome, title, version, locale, changes } = sample;
  const isNew = outcome === "created";
  return (
    <li className={LINE}>
      <div className="min-w-0">
        <p className="truncate font-medium">
          <bdi>{title}</bdi>
        </p>
        <p className="text-xs text-muted">
          {[t("Line {line}", { line }), isNew ? t("New") : t("Changed"), version, locale && briefLocaleName(locale)]
            .filter(Boolean)
            .join(" · ")}
        </p>
      </div>
      <dl className="grid min-w-0 grid-cols-[6.5rem_1fr] content-start gap-x-3">
        {changes
          .filter(({ field }) => !isNew || field !== resource.titleField)
          .map(({ field, before, after, names }) => {
            const isFlag = resource.publishingFields
              .concat(resource.fields)
              .some(({ name, type }) => name === field && type === "boolean");
            const shown = (text: string): string =>
              isFlag && text ? (text === "true" ? t("Yes") : t("No")) : text || "–";
            return (
              <div key={field} className="contents">
                <dt className="truncate text-muted">{fieldLabel(t, resource, field)}</dt>
                <dd className="flex min-w-0 flex-wrap items-center gap-x-1.5 wrap-anywhere">
                  {before && (
                    <>
                      <del dir="auto" className="text-muted">
                        {shown(before)}
                      </del>
                      <ArrowRight className="text-muted rtl:-scale-x-100" />
                    </>
                  )}
                  {names?.length ? (
                    <ul className="flex min-w-0 flex-wrap gap-1 py-0.5">
                      {names.map((name, index) => (
                        <li key={index} className="rounded-sm border px-1.5">
                          <bdi>{name}</bdi>
                        </li>
                      ))}
                    </ul>
                  ) : (
                    <bdi>{shown(after)}</bdi>
                  )}
                </dd>
              </div>
            );
          })}
      </dl>
    </li>
  );
}

export function ImportReportView({ resource, report, onDownloadBadRows }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const { skipped, notReady, samples } = report;
  const notes = [
    ...Object.entries(report.related).map(([name, count]) =>
      t("{count, plural, one {# new record} other {# new records}} in {name}, for names that were not found.", {
        count,
        name: site.resource(name).label,
      }),
    ),
    skipped > 0 &&
      t(
        "{count, plural, one {# row has an unknown key and is} other {# rows have unknown keys and are}} passed over.",
        { count: skipped },
      ),
    notReady > 0 &&
      t("{count, plural, one {# row is} other {# rows are}} not ready, and so hidden from visitors.", {
        count: notReady,
      }),
    ...report.warnings,
  ].filter(Boolean);
  return (
    <>
      <Counts report={report} />
      {notes.length > 0 && (
        <Notice tone="info">
          <ul className="grid gap-1.5">
            {notes.map((note, index) => (
              <li key={index}>
                <bdi>{note}</bdi>
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {report.bad > 0 && <Problems report={report} onDownloadBadRows={onDownloadBadRows} />}
      {!report.isWritten && samples.length > 0 && (
        <section>
          <h3 className="mb-1.5 text-sm font-medium">{t("The first rows")}</h3>
          <ul aria-label={t("The first rows")} className={LIST}>
            {samples.map((sample, index) => (
              <SampleLine key={index} resource={resource} sample={sample} />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
