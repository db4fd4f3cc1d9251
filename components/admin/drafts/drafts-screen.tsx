"use client";
import { FilePen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { DraftView } from "@/lib/admin/draft-view";
import type { CarryView } from "@/lib/admin/save-row";
import type { Page } from "@/lib/content/reads/paging";
import { Button } from "../../ui/button";
import { Choice, SelectBox } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { CarryNotice } from "../history/carry-notice";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { LazyAskDialog } from "../reviews/lazy-dialogs";
import { RowLink } from "../row-link";
import { PageHeader } from "../shell/page-header";
import { PageBody, SelectionBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";
import { LocaleTag, VersionTag } from "../tags";
import { Time } from "../time/time";
import { DiscardDraftsDialog } from "./discard-drafts-dialog";
import { DraftChanges } from "./draft-changes";
import { PublishDraftsDialog } from "./publish-drafts-dialog";

function DraftCard({ draft, box }: { draft: DraftView; box: ReactNode }): ReactNode {
  const { row } = draft;
  return (
    <article aria-label={row.title} className="rounded-lg border has-checked:border-accent">
      <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1.5 border-b px-4 py-2.5">
        {box}
        <RowLink row={row} />
        {row.version && <VersionTag name={row.version} />}
        {row.locale && <LocaleTag locale={row.locale} />}
        <StatusBadge status={row.status} />
        <span className="text-xs text-muted sm:ms-auto">
          {useSite().resource(row.resource).singularLabel} · {draft.updatedBy} · <Time value={draft.updatedAt} />
        </span>
      </div>
      <div className="p-4">
        <DraftChanges draft={draft} />
      </div>
    </article>
  );
}

export function DraftsScreen({ page, total }: { page: Page<DraftView>; total: number }): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const [ids, setIds] = useState<number[]>([]);
  const [task, setTask] = useState<"publish" | "discard" | "ask">();
  const [offers, setOffers] = useState<CarryView[]>([]);
  const selected = page.items.filter(({ id }) => ids.includes(id));
  const mayPublish = site.can("publish") && !selected.some(({ row }) => site.resource(row.resource).needsApproval);
  const dialog = { drafts: selected, onClose: () => setTask(undefined) };

  function published(next: CarryView[]): void {
    toast(t("Published."));
    setOffers(next);
  }

  return (
    <>
      <PageHeader title={t("Drafts")} detail={total > 0 && t("{total, number}", { total })}>
        {site.can("edit") && page.items.length > 0 && (
          <Choice
            type="checkbox"
            label={t("Select all")}
            checked={selected.length === page.items.length}
            onChange={({ target }) => setIds(target.checked ? page.items.map(({ id }) => id) : [])}
          />
        )}
      </PageHeader>
      <PageBody>
        {offers.map((offer) => (
          <CarryNotice
            key={JSON.stringify([offer.resource, offer.id, offer.version, offer.locale])}
            offer={offer}
            isNamed
            onDone={() => setOffers(offers.filter((other) => other !== offer))}
          />
        ))}
        {page.items.length === 0 && (
          <EmptyState
            icon={FilePen}
            title={t("No drafts")}
            text={t("“Save draft” on a published row keeps your edits here until they are published.")}
          />
        )}
        {page.items.map((draft) => {
          const toggle = (): void =>
            setIds(ids.includes(draft.id) ? ids.filter((id) => id !== draft.id) : [...ids, draft.id]);
          const box = site.can("edit") && (
            <SelectBox
              label={t("Select {title}", { title: draft.row.title })}
              checked={ids.includes(draft.id)}
              onChange={toggle}
            />
          );
          return <DraftCard key={draft.id} draft={draft} box={box} />;
        })}
      </PageBody>
      <Pagination page={page} query={query} />
      {selected.length > 0 && (
        <SelectionBar count={selected.length} onClear={() => setIds([])}>
          <Button onClick={() => setTask("discard")}>{t("Discard…")}</Button>
          <Button variant={mayPublish ? "secondary" : "primary"} onClick={() => setTask("ask")}>
            {t("Ask for review")}
          </Button>
          {mayPublish && (
            <Button variant="primary" onClick={() => setTask("publish")}>
              {t("Publish…")}
            </Button>
          )}
        </SelectionBar>
      )}
      {task === "discard" && <DiscardDraftsDialog {...dialog} />}
      {task === "ask" && (
        <LazyAskDialog
          chosen={{ rows: selected.map(({ row }) => row) }}
          onDone={() => setIds([])}
          onClose={dialog.onClose}
        />
      )}
      {task === "publish" && <PublishDraftsDialog {...dialog} onDone={published} />}
    </>
  );
}
