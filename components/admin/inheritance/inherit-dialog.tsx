"use client";

import { useFormatter } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { toast } from "sonner";
import { rowPath } from "../../../lib/admin/paths";
import { groupBy } from "../../../lib/base/collections/group-by";
import type { RowReference } from "../../../lib/content/reads/row-reference";
import type { Reason } from "../../../lib/features/inheritance/plan-conversion";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useConversion } from "./use-conversion";

export interface Props {
  resources: readonly string[];
  /** The default is every record. */
  ids?: number[];
  onClose: () => void;
}

const MAX_NAMED = 8;

function Rows({
  title,
  rows,
}: {
  title: string;
  rows: readonly (RowReference & { ownFields?: string[] })[];
}): ReactNode {
  const t = useText();
  const site = useSite();
  const format = useFormatter();
  function keeps({ resource, ownFields }: (typeof rows)[number]): string | undefined {
    const labels = site
      .resource(resource)
      .fields.flatMap(({ name, label }) => (ownFields?.includes(name) ? label : []));
    return (
      ownFields && (labels.length > 0 ? t("Keeps {fields}", { fields: format.list(labels) }) : t("Inherits everything"))
    );
  }
  return (
    <section className="rounded-lg border">
      <h3 className="border-b px-3 py-2 text-sm font-medium">{title}</h3>
      <ul className="divide-y text-sm">
        {rows.slice(0, MAX_NAMED).map((row) => (
          <li
            key={rowPath(row.resource, row)}
            className="flex flex-wrap items-baseline justify-between gap-x-4 px-3 py-1.5"
          >
            <span className="min-w-0">
              <bdi>{row.title}</bdi>{" "}
              <span className="text-muted">
                {[row.version, row.locale && site.localeName(row.locale)].filter(Boolean).join(" · ")}
              </span>
            </span>
            <span className="text-xs text-muted">{keeps(row)}</span>
          </li>
        ))}
        {rows.length > MAX_NAMED && (
          <li className="px-3 py-1.5 text-xs text-muted">
            {t("and {count, number} more", { count: rows.length - MAX_NAMED })}
          </li>
        )}
      </ul>
    </section>
  );
}

/** Shows what converting copies would do, and then does it. */
export function InheritDialog({ resources, ids, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [isReal, setReal] = useState(false);
  const { records, converted, left, isDone, problem } = useConversion(resources, ids, isReal);
  const reasons: Record<Reason, (count: number) => string> = {
    "outlives-base": (count) =>
      t(
        "{count, plural, one {# copy stays} other {# copies stay}}: visitors get it while its original is offline or withheld",
        { count },
      ),
    "all-differs": (count) =>
      t("{count, plural, one {# copy stays} other {# copies stay}}: nothing is the same", { count }),
    "not-allowed": (count) =>
      t("{count, plural, one {# copy stays} other {# copies stay}}: not yours to change", { count }),
    over: (count) => t("{count, plural, one {# copy stays} other {# copies stay}}: already over", { count }),
  };
  const close = (): void => {
    if (isReal) router.refresh();
    onClose();
  };
  const finish = useEffectEvent(() => {
    toast(t("{count, plural, one {# copy inherits} other {# copies inherit}} now.", { count: converted.length }));
    close();
  });
  useEffect(() => void (isReal && isDone && !problem && finish()), [isReal, isDone, problem]);

  return (
    <Dialog
      shape="wide"
      title={t("Inherit what is the same")}
      description={t(
        "Each copy keeps what differs, and follows its original in everything else from now on. Visitors see no change, now or later.",
      )}
      onClose={close}
    >
      <div className="grid grid-cols-1 gap-3">
        {problem && <Notice tone="danger">{problem}</Notice>}
        {!isDone && (
          <p role="status" className="text-sm text-muted">
            {t("{count, plural, =0 {Looking…} one {# record done…} other {# records done…}}", { count: records })}
          </p>
        )}
        {isDone && !problem && converted.length === 0 && (
          <Notice tone="info">{t("There is no copy that could inherit.")}</Notice>
        )}
        {isDone && converted.length > 0 && (
          <Rows
            title={t("{count, plural, one {# copy} other {# copies}} can inherit", { count: converted.length })}
            rows={converted}
          />
        )}
        {isDone &&
          [...groupBy(left, ({ reason }) => reason)].map(([reason, rows]) => (
            <Rows key={reason} title={reasons[reason](rows.length)} rows={rows} />
          ))}
      </div>
      <DialogButtons
        variant="primary"
        busy={!isDone}
        disabled={isReal || converted.length === 0}
        onClick={() => setReal(true)}
      >
        {t("Convert")}
      </DialogButtons>
    </Dialog>
  );
}
