"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import type { Status } from "@/lib/model/publishing/status";
import { type Text, useText } from "../ui/use-text";
import { Time } from "./time/time";

const DOTS: Record<Status, string> = {
  live: "bg-live",
  scheduled: "bg-coming",
  superseded: "bg-muted/60",
  expired: "bg-muted/60",
  "not-ready": "border-[1.5px] border-caution",
  withheld: "bg-danger",
  offline: "bg-muted/60",
};

const WORDS: Record<Status, string> = {
  live: "text-live",
  scheduled: "text-coming",
  superseded: "text-muted",
  expired: "text-muted",
  "not-ready": "text-caution",
  withheld: "text-danger",
  offline: "text-muted",
};

/** No status means that there is no row for the locale. */
export function statusLabel(t: Text, status: Status | undefined): string {
  const labels: Record<Status, string> = {
    live: t("Live"),
    scheduled: t("Scheduled"),
    superseded: t("Superseded"),
    expired: t("Expired"),
    "not-ready": t("Not ready"),
    withheld: t("Withheld"),
    offline: t("Offline"),
  };
  return status ? labels[status] : t("Not localized");
}

export function StatusDot({ status }: { status: Status | undefined }): ReactNode {
  const look = status ? DOTS[status] : "border border-dashed border-muted";
  return <span aria-hidden className={clsx("inline-block size-2 shrink-0 rounded-full", look)} />;
}

export function StatusBadge({
  status,
  start,
  label,
}: {
  status: Status | undefined;
  start?: Date | null;
  label?: string;
}): ReactNode {
  const t = useText();
  return (
    <span className="inline-flex flex-wrap items-center gap-x-1.5 text-sm whitespace-nowrap">
      <span className={clsx("flex items-center gap-1.5 font-medium", status ? WORDS[status] : "text-muted")}>
        <StatusDot status={status} />
        {label ?? statusLabel(t, status)}
      </span>
      {status === "scheduled" && start && <Time value={start} className="text-xs text-muted" />}
    </span>
  );
}
