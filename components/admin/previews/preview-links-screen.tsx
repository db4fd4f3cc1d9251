"use client";
import { Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Page } from "@/lib/content/reads/paging";
import type { PreviewLink } from "@/lib/features/preview/links";
import { Button } from "../../ui/button";
import { CopyButton } from "../../ui/copyable";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { StatusBadge } from "../status-badge";
import { useTimes } from "../time/use-times";

/** `url` is given while the link works. */
export function PreviewLinksScreen({ page }: { page: Page<PreviewLink & { url: string | undefined }> }): ReactNode {
  const t = useText();
  const times = useTimes();
  const query = useQueryState();
  const [revoking, setRevoking] = useState<PreviewLink>();
  const stateOf = ({ revokedAt, expiresAt, url }: (typeof page.items)[number]): string => {
    if (url) return t("Works until {time}", { time: times.instant(expiresAt) });
    return revokedAt ? t("Revoked") : t("Expired");
  };
  return (
    <>
      <PageHeader title={t("Preview links")} />
      {page.items.length === 0 && (
        <EmptyState
          icon={Link2}
          title={t("No preview links")}
          text={t("On the site, go to an instant with the editor’s bar and choose “Share”. The link needs no account.")}
        />
      )}
      <ul>
        {page.items.map((link) => (
          <li key={link.id} className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5 md:px-6">
            <div className="grid min-w-0 grow basis-64 gap-0.5">
              <div className="flex flex-wrap items-center gap-x-3 text-sm">
                <bdi className="font-medium wrap-anywhere">{link.name}</bdi>
                <StatusBadge status={link.url ? "live" : "expired"} label={stateOf(link)} />
              </div>
              <p className="text-xs wrap-anywhere text-muted" suppressHydrationWarning>
                {[
                  t("Shows {time}", { time: times.instant(link.at) }),
                  link.ignoreReady && t("rows not ready"),
                  link.includeDrafts && t("drafts"),
                  link.path,
                  link.createdBy,
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
            {link.url && <CopyButton label={t("Copy link")} text={() => location.origin + link.url} />}
            {link.url && (
              <Button variant="quiet" onClick={() => setRevoking(link)}>
                {t("Revoke…")}
              </Button>
            )}
          </li>
        ))}
      </ul>
      <Pagination page={page} query={query} />
      {revoking && (
        <ConfirmDialog
          title={t("Revoke “{name}”?", { name: revoking.name })}
          description={t("It stops working at once, also for anyone who has it open.")}
          confirmLabel={t("Revoke")}
          action={() => call("preview.revokeLink", { id: revoking.id })}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
