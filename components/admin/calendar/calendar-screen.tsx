"use client";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { CalendarView } from "@/lib/admin/calendar-view";
import { AppLink } from "../../ui/app-link";
import { ButtonLink } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { useQueryState } from "../list/use-query-state";
import { LocaleSelect } from "../locale-select";
import { ResourceSelect } from "../resource-select";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { DayPanel } from "./day-panel";
import { MonthGrid } from "./month-grid";
import { Timeline } from "./timeline";

const CLOSED = { day: undefined, page: undefined };

export function CalendarScreen({ view }: { view: CalendarView }): ReactNode {
  const t = useText();
  const format = useFormatter();
  const query = useQueryState();
  const { body } = view;
  const views = { month: t("Month"), timeline: t("Timeline") };
  return (
    <>
      <PageHeader title={t("Calendar")}>
        <nav aria-label={t("View")} className="flex rounded-lg bg-hover p-0.5">
          {Object.entries(views).map(([kind, label]) => (
            <AppLink
              key={kind}
              href={query.href({ ...CLOSED, view: kind })}
              aria-current={kind === body.kind ? "page" : undefined}
              className="rounded-md px-2.5 text-sm leading-7 font-medium text-muted aria-[current]:bg-raised aria-[current]:text-ink aria-[current]:shadow-xs"
            >
              {label}
            </AppLink>
          ))}
        </nav>
      </PageHeader>
      <FilterBar>
        <div className="flex items-center gap-1.5">
          <ButtonLink square aria-label={t("Previous month")} href={query.href({ ...CLOSED, month: view.previous })}>
            <ChevronLeft className="rtl:-scale-x-100" />
          </ButtonLink>
          <ButtonLink square aria-label={t("Next month")} href={query.href({ ...CLOSED, month: view.next })}>
            <ChevronRight className="rtl:-scale-x-100" />
          </ButtonLink>
          <ButtonLink href={query.href({ ...CLOSED, month: undefined })}>{t("Today")}</ButtonLink>
          <h2 className="ms-2 font-semibold">
            {format.dateTime(new Date(`${view.month}-01`), {
              month: "long",
              year: "numeric",
              timeZone: "UTC",
              calendar: "gregory",
            })}
          </h2>
        </div>
        <div className="flex gap-2 max-sm:w-full">
          <ResourceSelect
            onlyScheduled
            value={view.resource}
            onChange={(resource) => query.go({ ...CLOSED, resource })}
          />
          <LocaleSelect
            value={view.locale ?? ""}
            anyLabel={t("All locales")}
            onChange={(locale) => query.go({ ...CLOSED, locale })}
          />
        </div>
      </FilterBar>
      {body.kind === "month" ? (
        <MonthGrid view={view} weeks={body.weeks} query={query} />
      ) : (
        <Timeline view={view} body={body} query={query} />
      )}
      {body.kind === "month" && body.day && <DayPanel day={body.day} query={query} />}
    </>
  );
}
