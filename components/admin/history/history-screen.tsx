"use client";
import { History, RotateCcw } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { HistoryLine, HistoryView } from "@/lib/admin/history-view";
import { rowPath } from "@/lib/admin/paths";
import type { ActionResult } from "../../../lib/admin/action-result";
import { Button } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { FieldDiffs } from "../diff/field-diffs";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { LocaleTag, VersionTag } from "../tags";
import { Time } from "../time/time";
import { actionLabel } from "./action-label";

export function HistoryScreen({ view }: { view: HistoryView }): ReactNode {
  const t = useText();
  const query = useQueryState();
  const [restoring, setRestoring] = useState<HistoryLine>();
  const { resource, id, version, locale, revision, title, isReady } = view.row;
  const router = useRouter();
  const asDraft = useSite().resource(resource).needsApproval && isReady;

  return (
    <>
      <PageHeader parent={{ label: title, href: rowPath(resource, view.row) }} title={t("History")}>
        {version && <VersionTag name={version} />}
        {locale && <LocaleTag locale={locale} />}
      </PageHeader>
      <PageBody>
        {view.items.length === 0 && (
          <EmptyState icon={History} title={t("No revisions")} text={t("None has been recorded here.")} />
        )}
        {view.items.map((line) => (
          <article
            key={line.revision}
            aria-label={t("Revision {number}", { number: line.revision })}
            className="rounded-lg border"
          >
            <div className="flex min-h-12 flex-wrap items-center gap-x-3 gap-y-1 py-2 ps-4 pe-2 text-sm">
              <span className="text-muted tabular-nums">#{line.revision}</span>
              <h2 className="font-semibold">{actionLabel(t, line.action)}</h2>
              {line.action === "rename" && line.version && <VersionTag name={line.version} />}
              <span className="grow text-muted">
                {line.actorName} · <Time value={line.createdAt} />
              </span>
              {line.revision === revision && (
                <span className="pe-2 text-xs font-medium text-muted">{t("Current")}</span>
              )}
              {view.mayRestore && line.restoring.length > 0 && (
                <Button onClick={() => setRestoring(line)}>
                  <RotateCcw />
                  {t("Restore…")}
                </Button>
              )}
            </div>
            {line.diffs.length > 0 && (
              <div className="border-t p-4">
                <FieldDiffs resource={resource} diffs={line.diffs} titles={view.titles} />
              </div>
            )}
          </article>
        ))}
      </PageBody>
      <Pagination page={view} query={query} />
      {restoring && (
        <ConfirmDialog
          shape="wide"
          title={t("Restore revision {number}?", { number: restoring.revision })}
          description={
            asDraft
              ? t("Its content becomes a draft, which you can then send for review.")
              : t("Its content becomes a new revision. Whether and when the row is published does not change.")
          }
          warning={isReady && !asDraft && t("This row is ready, so the restored content is published with it.")}
          variant="primary"
          confirmLabel={t("Restore")}
          action={(): Promise<ActionResult<unknown>> =>
            call(asDraft ? "drafts.fromRevision" : "records.restoreRevision", {
              resource,
              id,
              version,
              locale,
              revision,
              to: restoring.revision,
            })
          }
          onDone={() => (asDraft ? router.push(rowPath(resource, view.row)) : toast(t("Restored.")))}
          onClose={() => setRestoring(undefined)}
        >
          <FieldDiffs resource={resource} diffs={restoring.restoring} titles={view.titles} />
        </ConfirmDialog>
      )}
    </>
  );
}
