"use client";
import { Trash2, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Page } from "@/lib/content/reads/paging";
import type { Deletion } from "@/lib/features/trash/deletions";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { LocaleTags, VersionTag } from "../tags";
import { Time } from "../time/time";

type Task = { kind: "restore" | "purge"; deletion: Deletion } | { kind: "empty" };

function RestoreDialog({ deletion, onClose }: { deletion: Deletion; onClose: () => void }): ReactNode {
  const t = useText();
  const { resource, id, deletedAt, title, wasReady } = deletion;
  const { traits } = useSite().resource(resource);
  const [offline, setOffline] = useState(false);
  return (
    <ConfirmDialog
      title={t("Restore “{title}”?", { title })}
      description={t("It comes back with its dates, its event and its history.")}
      warning={
        wasReady &&
        !offline &&
        (traits.visible ? t("It was ready, so visitors may see it at once.") : t("Visitors may see it at once."))
      }
      variant="primary"
      confirmLabel={t("Restore")}
      action={() => call("trash.restore", { resource, id, deletedAt, offline })}
      onDone={() => toast(t("“{title}” is restored.", { title }))}
      onClose={onClose}
    >
      {wasReady && (traits.visible || traits.schedule || traits.locale) && (
        <Choice
          type="checkbox"
          label={traits.visible ? t("Bring it back as not ready") : t("Hold it back until its draft is published")}
          checked={offline}
          onChange={({ target }) => setOffline(target.checked)}
        />
      )}
    </ConfirmDialog>
  );
}

export function TrashScreen({ page, now }: { page: Page<Deletion>; now: Date }): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  const extents = { record: t("Whole record"), version: t("Version"), rows: t("Localization") };
  const forGood = t("The content and its history are removed for good. This cannot be undone.");

  return (
    <>
      <PageHeader title={t("Trash")}>
        {site.can("purge") && page.items.length > 0 && (
          <Button onClick={() => setTask({ kind: "empty" })}>{t("Empty the trash…")}</Button>
        )}
      </PageHeader>
      {page.items.length === 0 && (
        <EmptyState
          icon={Trash2}
          title={t("The trash is empty")}
          text={t("Deleted records, versions and localizations wait here until an admin purges them.")}
        />
      )}
      <ul>
        {page.items.map((deletion) => (
          <li
            key={`${deletion.resource} ${deletion.id} ${deletion.deletedAt.getTime()}`}
            className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5 md:px-6"
          >
            <div className="grid min-w-0 grow basis-64 gap-0.5">
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
                <bdi className="font-medium wrap-anywhere">{deletion.title || t("Untitled")}</bdi>
                {deletion.versions.map((name) => (
                  <VersionTag key={name} name={name} />
                ))}
                <LocaleTags locales={deletion.locales} />
              </div>
              <div className="text-xs text-muted">
                {[extents[deletion.extent], site.resource(deletion.resource).label, deletion.deletedBy]
                  .filter(Boolean)
                  .join(" · ")}{" "}
                · <Time value={deletion.deletedAt} />
              </div>
            </div>
            {site.can("delete", deletion.resource) && (
              <Button onClick={() => setTask({ kind: "restore", deletion })}>
                <Undo2 />
                {t("Restore…")}
              </Button>
            )}
            {site.can("purge", deletion.resource) && (
              <Button variant="quiet" onClick={() => setTask({ kind: "purge", deletion })}>
                {t("Purge…")}
              </Button>
            )}
          </li>
        ))}
      </ul>
      <Pagination page={page} query={query} />
      {task?.kind === "restore" && <RestoreDialog deletion={task.deletion} onClose={close} />}
      {task?.kind === "purge" && (
        <ConfirmDialog
          title={t("Purge “{title}”?", { title: task.deletion.title })}
          description={forGood}
          confirmLabel={t("Purge")}
          action={() => call("trash.purge", task.deletion)}
          onClose={close}
        />
      )}
      {task?.kind === "empty" && (
        <ConfirmDialog
          title={t("Purge everything in the trash?")}
          description={forGood}
          confirmLabel={t("Purge all")}
          action={() => call("trash.empty", { upTo: now })}
          onClose={close}
        />
      )}
    </>
  );
}
