"use client";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";
import { AppLink } from "../../ui/app-link";
import { RowChips } from "../row-chips";
import { StatusBadge } from "../status-badge";
import { useTimes } from "../time/use-times";
import { useVersionReason } from "./use-version-reason";
import { datesIn, VersionLane } from "./version-lane";

interface Props {
  resource: string;
  record: VersionsView;
  version: VersionLine;
  menu: ReactNode;
}

export function VersionEntry({ resource, record, version, menu }: Props): ReactNode {
  const times = useTimes();
  const reason = useVersionReason(record);
  return (
    <li aria-label={version.name} className="grid gap-2 border-t py-3">
      <div className="flex min-w-0 items-center gap-3">
        <AppLink
          href={rowPath(resource, { id: record.id, version: version.name, locale: record.locale })}
          dir="auto"
          className="truncate font-semibold hover:underline"
        >
          {version.name}
        </AppLink>
        <span className="flex shrink-0 grow">
          <StatusBadge status={version.status} />
        </span>
        <span className="shrink-0 text-xs text-muted max-sm:hidden">
          {version.shown && times.window(datesIn(version.shown, record.market))}
        </span>
        {menu}
      </div>
      <VersionLane record={record} version={version} />
      <p className="text-xs text-muted sm:hidden">
        {version.shown && times.window(datesIn(version.shown, record.market))}
      </p>
      <p className="text-sm wrap-anywhere text-muted">{reason(version)}</p>
      {version.rows[0]?.locale && (
        <RowChips
          resource={resource}
          id={record.id}
          version={version.name}
          rows={version.rows}
          expected={version.status}
        />
      )}
    </li>
  );
}
