"use client";

import { useFormatter } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { rowPath } from "../../../lib/admin/paths";
import type { UsedBy } from "../../../lib/features/records/used-by";
import { AppLink } from "../../ui/app-link";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";
import { useLoaded } from "../use-loaded";

interface Props {
  resource: string;
  id: number;
}

function Uses({ uses, hasMore }: UsedBy): ReactNode {
  const t = useText();
  const site = useSite();
  const format = useFormatter();
  return (
    <ul className="max-h-72 divide-y overflow-y-auto rounded-lg border text-sm">
      {uses.map((use) => {
        const { singularLabel, isSingle, fields } = site.resource(use.resource);
        const labels = fields.flatMap(({ name, label }) => (use.fields.includes(name) ? label : []));
        const place = [
          !isSingle && singularLabel,
          format.list(labels),
          use.version,
          use.locale && site.localeName(use.locale),
        ];
        return (
          <li key={rowPath(use.resource, use)} className="flex items-center justify-between gap-3 px-3 py-2">
            <div className="min-w-0">
              <AppLink href={rowPath(use.resource, use)} className="font-medium hover:underline">
                <bdi>{isSingle ? singularLabel : use.title}</bdi>
              </AppLink>
              <p className="text-xs text-muted">{place.filter(Boolean).join(" · ")}</p>
            </div>
            {use.status === "draft" ? (
              <StatusBadge status="not-ready" label={t("In a draft")} />
            ) : (
              <StatusBadge status={use.status} />
            )}
          </li>
        );
      })}
      {hasMore && <li className="px-3 py-2 text-xs text-muted">{t("There are more.")}</li>}
    </ul>
  );
}

export function UsedByDialog({ onClose, ...record }: Props & { onClose: () => void }): ReactNode {
  const t = useText();
  const result = useLoaded(() => call("records.usedBy", record));
  return (
    <Dialog
      title={t("Used by")}
      description={t("What points at this record, in coming versions and drafts too.")}
      onClose={onClose}
    >
      {!result && (
        <p role="status" className="text-sm text-muted">
          {t("Searching…")}
        </p>
      )}
      {result?.ok === false && <Notice tone="danger">{result.message}</Notice>}
      {result?.ok &&
        (result.data.uses.length > 0 ? (
          <Uses {...result.data} />
        ) : (
          <Notice tone="info">{t("Nothing points at it.")}</Notice>
        ))}
    </Dialog>
  );
}

/** Its button waits until it is known what would lose the record. */
export function DeleteRecordDialog({
  resource,
  id,
  ...dialog
}: Props & Omit<ComponentProps<typeof ConfirmDialog<unknown>>, "action">): ReactNode {
  const t = useText();
  const result = useLoaded(() => call("records.usedBy", { resource, id }));
  return (
    <ConfirmDialog {...dialog} isBlocked={!result} action={() => call("records.delete", { resource, id })}>
      {result?.ok === false && <Notice tone="danger">{result.message}</Notice>}
      {result?.ok && result.data.uses.length > 0 && (
        <>
          <p className="text-sm font-medium">{t("These point at it, and will go on without it:")}</p>
          <Uses {...result.data} />
        </>
      )}
    </ConfirmDialog>
  );
}
