"use client";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { Status } from "@/lib/model/publishing/status";
import { AppLink } from "../ui/app-link";
import { useText } from "../ui/use-text";
import { useSite } from "./site-context";
import { StatusDot, statusLabel } from "./status-badge";

interface Props {
  resource: string;
  id: number;
  version: string | undefined;
  rows: readonly { locale?: string; status: Status }[];
  /** The status that is said in words nearby. Only rows that have another spell theirs out. */
  expected: Status | undefined;
}

/** A version's rows, each a link with its locale and its status. */
export function RowChips({ resource, id, version, rows, expected }: Props): ReactNode {
  const t = useText();
  const { briefLocaleName } = useSite();
  return (
    <div className="flex flex-wrap gap-1">
      {rows.map(({ locale, status }) => (
        <AppLink
          key={locale ?? ""}
          href={rowPath(resource, { id, version, locale })}
          className="relative flex h-6 items-center gap-1.5 rounded-md border px-1.5 text-xs hover:bg-hover"
        >
          <StatusDot status={status} />
          {locale && briefLocaleName(locale)}
          <span className={locale && status === expected ? "sr-only" : "text-muted"}>{statusLabel(t, status)}</span>
        </AppLink>
      ))}
    </div>
  );
}
