"use client";
import type { ReactNode } from "react";
import type { MonthView } from "@/lib/admin/calendar-view";
import { groupBy } from "@/lib/base/collections/group-by";
import { Dialog } from "../../ui/dialog";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import type { QueryState } from "../list/use-query-state";
import { ChangeIcon, ChangeWords } from "../planning/change-kind";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { LocaleTags } from "../tags";
import { Time } from "../time/time";
import { useTimes } from "../time/use-times";
import { ZoneNote } from "../time/zone-note";

export function DayPanel({ day, query }: { day: NonNullable<MonthView["day"]>; query: QueryState }): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <Dialog
      shape="drawer"
      title={useTimes().day(day.date, { hasWeekday: true })}
      description={t("{total, plural, =0 {Nothing changes} one {# change} other {# changes}} on this day.", {
        total: day.total,
      })}
      onClose={() => query.go({ day: undefined, page: undefined }, "replace")}
    >
      <ZoneNote className="mb-3" />
      {[...groupBy(day.items, ({ at }) => at.getTime())].map(([at, changes]) => (
        <section key={at} className="mb-4">
          <h3 className="border-b pb-1.5 text-sm font-semibold">
            <Time value={at} />
          </h3>
          <ul>
            {changes.map((change, position) => (
              <li key={position} className="flex gap-2.5 border-b py-2 text-sm [&>svg]:mt-0.5">
                <ChangeIcon kind={change.kind} />
                <div className="min-w-0 flex-1">
                  <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
                    <RowLink row={change} />
                    {change.locale && <LocaleTags locales={change.locales} />}
                  </div>
                  <p className="mt-0.5 text-xs text-muted">
                    {site.resource(change.resource).singularLabel} · <ChangeWords {...change} />
                  </p>
                </div>
              </li>
            ))}
          </ul>
        </section>
      ))}
      <Pagination page={day} query={query} />
    </Dialog>
  );
}
