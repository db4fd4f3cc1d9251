"use client";
import { Grid3x3, Layers } from "lucide-react";
import type { ReactNode } from "react";
import type { EventView } from "@/lib/admin/event-view";
import { eventPath, gridPath, listPath } from "@/lib/admin/paths";
import { ButtonLink } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/empty-state";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { RowChips } from "../row-chips";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { VersionTag } from "../tags";

export function EventRowsCard({ view: { event, resource, lines } }: { view: EventView }): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  if (!resource || !lines) {
    return (
      <Card title={t("Rows")}>
        <EmptyState
          icon={Layers}
          title={t("No rows follow this event")}
          text={t("Select records in a list and choose “Add to event”.")}
        >
          <div className="flex flex-wrap justify-center gap-2">
            {site.resources
              .filter(({ traits }) => traits.schedule)
              .map(({ name, label }) => (
                <ButtonLink key={name} href={listPath(name)}>
                  {label}
                </ButtonLink>
              ))}
          </div>
        </EmptyState>
      </Card>
    );
  }

  const tabs = event.counts.map((count) => ({
    href: eventPath(event.id, { resource: count.resource }),
    isCurrent: count.resource === resource,
    content: t("{label} ({count, number})", { label: site.resource(count.resource).label, count: count.records }),
  }));
  const grid = site.can("edit", resource) && (
    <ButtonLink className="-me-2" href={gridPath(event.id, resource)}>
      <Grid3x3 />
      {t("Edit in a grid")}
    </ButtonLink>
  );
  return (
    <Card title={t("Rows")} aside={grid}>
      <div className="*:px-1.5!">
        <Tabs label={t("Resources")} tabs={tabs} />
      </div>
      <ul className="divide-y">
        {lines.items.map((line) => (
          <li
            key={`${line.id} ${line.version}`}
            className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1.5 px-4 py-2 text-sm"
          >
            <span className="flex min-w-0 items-center gap-2">
              <RowLink row={line} />
              {line.version && line.version !== event.name && <VersionTag name={line.version} />}
            </span>
            <RowChips resource={resource} id={line.id} version={line.version} rows={line.rows} expected={event.phase} />
          </li>
        ))}
      </ul>
      <Pagination page={lines} query={query} />
    </Card>
  );
}
