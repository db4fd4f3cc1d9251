"use client";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { StatusBadge, StatusDot, statusLabel } from "../status-badge";
import { useTimes } from "../time/use-times";
import { useVersionReason } from "./use-version-reason";
import { VersionLane } from "./version-lane";

interface Props {
  resource: string;
  record: VersionsView;
  version: VersionLine;
  menu: ReactNode;
}

export function VersionEntry({ resource, record, version, menu }: Props): ReactNode {
  const t = useText();
  const times = useTimes();
  const reason = useVersionReason(record);
  const pathIn = (locale: string): string => rowPath(resource, { id: record.id, version: version.name, locale });
  return (
    <li aria-label={version.name} className="grid gap-2 border-t py-3">
      <div className="flex min-w-0 items-center gap-3">
        <AppLink href={pathIn(record.locale)} dir="auto" className="truncate font-semibold hover:underline">
          {version.name}
        </AppLink>
        <span className="flex shrink-0 grow">
          <StatusBadge status={version.status} />
        </span>
        <span className="shrink-0 text-xs text-muted max-sm:hidden">
          {version.shown && times.window(version.shown)}
        </span>
        {menu}
      </div>
      <VersionLane record={record} version={version} />
      <p className="text-xs text-muted sm:hidden">{version.shown && times.window(version.shown)}</p>
      <p className="text-sm wrap-anywhere text-muted">{reason(version)}</p>
      <div className="flex flex-wrap gap-1 empty:hidden">
        {version.rows.map(
          ({ locale, status }) =>
            locale && (
              <AppLink
                key={locale}
                href={pathIn(locale)}
                className="flex h-6 items-center gap-1.5 rounded-md border px-1.5 text-xs hover:bg-hover"
              >
                <StatusDot status={status} />
                {locale}
                <span className={status === version.status ? "sr-only" : "text-muted"}>{statusLabel(t, status)}</span>
              </AppLink>
            ),
        )}
      </div>
    </li>
  );
}
