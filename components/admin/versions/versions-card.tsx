"use client";
import { type ReactNode, useState } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { VersionsView } from "@/lib/admin/versions-view";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { StatusBadge } from "../status-badge";
import { AxisLabels } from "../time/time-axis";
import { useTimes } from "../time/use-times";
import { datesIn, VersionLane } from "./version-lane";
import { VersionsPanel } from "./versions-panel";

interface Props {
  resource: ResourceView;
  record: VersionsView;
  current: string | undefined;
}

/** The versions in brief, beside the form, and the way into their panel. */
export function VersionsCard({ resource, record, current }: Props): ReactNode {
  const t = useText();
  const times = useTimes();
  const [isOpen, setOpen] = useState(false);
  const manage = (
    <Button className="-me-2" aria-label={t("Manage versions")} onClick={() => setOpen(true)}>
      {t("Manage")}
    </Button>
  );
  return (
    <Card title={t("Versions")} aside={manage}>
      <div className="px-4 pt-2">
        <AxisLabels axis={record.axis} now={record.now} />
      </div>
      <ul className="grid gap-0.5 p-1.5 pt-0">
        {record.versions.map((version) => (
          <li key={version.name} className="min-w-0">
            <AppLink
              href={rowPath(resource.name, { id: record.id, version: version.name, locale: record.locale })}
              aria-current={version.name === current}
              className="block rounded-md px-2.5 py-2 ring-accent/50 ring-inset hover:bg-hover/60 aria-[current=true]:ring"
            >
              <span className="mb-1.5 flex items-center justify-between gap-2 *:last:shrink-0">
                <bdi className="truncate text-sm font-medium">{version.name}</bdi>
                <StatusBadge status={version.status} />
              </span>
              <VersionLane record={record} version={version} />
              {version.shown && (version.shown.scheduledStartAt ?? version.shown.scheduledEndAt) && (
                <span className="mt-1 block text-xs text-muted" suppressHydrationWarning>
                  {times.window(datesIn(version.shown, record.market))}
                </span>
              )}
            </AppLink>
          </li>
        ))}
      </ul>
      {isOpen && <VersionsPanel resource={resource} record={record} current={current} onClose={() => setOpen(false)} />}
    </Card>
  );
}
