"use client";
import type { ReactNode } from "react";
import { accessPath, eventPath, historyPath, publishingPath, rowPath, WEBHOOKS_PATH } from "@/lib/admin/paths";
import type { Activity } from "@/lib/content/history/activity";
import { AppLink } from "../../ui/app-link";
import { type Text, useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { LocaleTags, VersionTag } from "../tags";
import { Time } from "../time/time";
import { actionLabel } from "./action-label";

function deed(t: Text, { subject, action, reason = "" }: Activity): string {
  if (subject === "emergency") return t("Approval skipped: {reason}", { reason });
  const isRemoval = action === "delete";
  if (subject === "draft") return isRemoval ? t("Draft discarded") : t("Draft saved");
  if (subject === "preview-link") return isRemoval ? t("Preview link revoked") : t("Preview link created");
  if (subject === "token") return isRemoval ? t("API token revoked") : t("API token created");
  if (subject === "user")
    return isRemoval ? t("User removed") : action === "create" ? t("User invited") : t("User changed");
  if (subject === "webhook")
    return isRemoval ? t("Webhook deleted") : action === "create" ? t("Webhook created") : t("Webhook changed");
  if (subject === "rows") return actionLabel(t, action);
  if (isRemoval) return t("Event deleted");
  return action === "create" ? t("Event created") : t("Event changed");
}

function pathOf({ subject, action, first }: Activity): string | undefined {
  if (subject === "preview-link") return publishingPath("previews");
  if (subject === "user" || subject === "token") return accessPath(`${subject}s`);
  if (subject === "webhook") return WEBHOOKS_PATH;
  if (subject === "event") return action === "delete" ? undefined : eventPath(first.id);
  if (!first.resource || action === "purge") return undefined;
  if (subject === "draft") return rowPath(first.resource, first);
  return action === "delete" ? publishingPath("trash") : historyPath(first.resource, first);
}

export function ActivityList({ entries, isBrief }: { entries: readonly Activity[]; isBrief?: boolean }): ReactNode {
  const t = useText();
  const { resources } = useSite();
  return (
    <ol className="divide-y">
      {entries.map((entry) => {
        const { first, count } = entry;
        const path = pathOf(entry);
        const title = <bdi className="font-medium wrap-anywhere text-ink">{first.title || t("Untitled")}</bdi>;
        const resource = resources.find(({ name }) => name === first.resource);
        return (
          <li key={entry.id} className="grid gap-0.5 px-4 py-2.5 text-sm text-muted">
            <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
              {path ? (
                <AppLink href={path} className="hover:underline">
                  {title}
                </AppLink>
              ) : (
                title
              )}
              {count > 1 && t("and {count, number} more", { count: count - 1 })}
              {!isBrief && first.version && <VersionTag name={first.version} />}
              {!isBrief && <LocaleTags locales={entry.locales} />}
            </div>
            <div className="text-xs">
              {[deed(t, entry), !isBrief && resource?.label].filter(Boolean).join(" · ")} · <bdi>{entry.actorName}</bdi>{" "}
              · <Time value={entry.at} />
            </div>
          </li>
        );
      })}
    </ol>
  );
}
