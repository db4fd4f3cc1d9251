"use client";

import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { groupBy } from "../../../lib/base/collections/group-by";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { useLoaded } from "../use-loaded";
import type { VersionDialogProps } from "./dialog-props";

export function MergeVersionDialog(props: VersionDialogProps & { onDone: () => void }): ReactNode {
  const { resource, record, version, onClose, onDone } = props;
  const t = useText();
  const site = useSite();
  const times = useTimes();
  const format = useFormatter();
  const names = { name: version.name, first: site.firstVersion };
  const revisions = Object.fromEntries(version.rows.map((row) => [row.locale ?? site.globalLocale, row.revision]));
  const input = { resource: resource.name, id: record.id, version: version.name, revisions };
  const plan = useLoaded(() => call("records.mergeVersion", { ...input, dryRun: true }));
  const report = plan?.ok ? plan.data : undefined;
  const labels = (fields: readonly string[]): string =>
    format.list(resource.fields.flatMap(({ name, label }) => (fields.includes(name) ? label : [])));

  const warning = report && report.changes.length > 0 && (
    <>
      <p className="font-medium">{t("This changes what visitors get:")}</p>
      {[...groupBy(report.changes, ({ from, fields }) => [from, fields].join()).values()].map((alike) => {
        const [{ locale, from, fields }] = alike;
        const markets =
          alike.length === site.locales.length
            ? t("Everywhere")
            : format.list(alike.map((one) => site.localeName(one.locale)));
        const words = { market: markets, what: fields.length > 0 ? labels(fields) : t("whether it is shown") };
        return (
          <p key={locale}>
            {from > report.at
              ? t("{market}: {what}, from {start}", { ...words, start: times.instant(from) })
              : t("{market}: {what}, at once", words)}
          </p>
        );
      })}
    </>
  );
  return (
    <ConfirmDialog
      title={t("Merge “{name}” into “{first}”?", names)}
      description={t("“{first}” gets what “{name}” has of its own, for good. “{name}” then moves to the trash.", names)}
      warning={warning}
      variant="primary"
      confirmLabel={t("Merge")}
      isBlocked={!report}
      action={() => call("records.mergeVersion", input)}
      onDone={() => {
        toast(t("“{name}” is merged into “{first}”.", names));
        onDone();
      }}
      onClose={onClose}
    >
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {report && report.written.length > 0 && (
        <ul className="divide-y rounded-lg border text-sm">
          {report.written.map(({ locale, fields }) => (
            <li key={locale ?? ""} className="flex flex-wrap justify-between gap-x-4 px-3 py-1.5">
              {locale && <span className="text-muted">{site.localeName(locale)}</span>}
              {labels(fields)}
            </li>
          ))}
        </ul>
      )}
      {report?.changes.length === 0 && <Notice tone="info">{t("Visitors see no change, now or later.")}</Notice>}
    </ConfirmDialog>
  );
}
