"use client";
import { GitCompareArrows } from "lucide-react";
import type { ReactNode } from "react";
import type { DifferencesView } from "@/lib/admin/differences-view";
import { Choice } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { FieldDiffs } from "../diff/field-diffs";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { LocaleSelect } from "../locale-select";
import { ResourceSelect } from "../resource-select";
import { RowLink } from "../row-link";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ChangeIcon, ChangeWords } from "./change-kind";
import { InstantsForm } from "./instants-form";

export function DifferencesScreen({ view }: { view: DifferencesView }): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const narrow = (changes: Record<string, string>): void =>
    query.go({ from: view.from.toISOString(), to: view.to.toISOString(), page: undefined, ...changes });
  return (
    <>
      <PageHeader
        title={t("What changes")}
        detail={t("{total, plural, one {# record} other {# records}}", { total: view.total })}
      />
      <InstantsForm view={view} query={query} />
      <FilterBar>
        <Choice
          type="checkbox"
          label={t("Include rows that are not ready")}
          defaultChecked={view.ignoreReady}
          onChange={({ target }) => narrow({ unready: target.checked ? "1" : "" })}
        />
        <div className="flex gap-2 max-sm:w-full">
          <ResourceSelect onlyScheduled value={view.resource} onChange={(resource) => narrow({ resource })} />
          <LocaleSelect value={view.locale} onChange={(locale) => narrow({ locale })} />
        </div>
      </FilterBar>
      {view.total === 0 && (
        <EmptyState
          icon={GitCompareArrows}
          title={t("No differences")}
          text={t("{locale} gets the same at both instants.", { locale: site.localeName(view.locale) })}
        />
      )}
      <ul aria-label={t("Differences")}>
        {view.items.map((difference) => (
          <li
            key={`${difference.resource} ${difference.id}`}
            className="grid grid-cols-1 gap-2 border-b px-4 py-3 md:px-6"
          >
            <div className="flex flex-wrap items-center gap-x-2 gap-y-0.5 text-sm text-muted">
              <ChangeIcon kind={difference.kind} />
              <RowLink row={difference} />
              <span>
                {site.resource(difference.resource).singularLabel} · <ChangeWords {...difference} />
                {difference.kind === "switch" && difference.diffs.length === 0 && ` · ${t("with the same content")}`}
              </span>
            </div>
            {difference.diffs.length > 0 && (
              <div className="ps-5.5">
                <FieldDiffs
                  resource={difference.resource}
                  diffs={difference.diffs}
                  titles={view.titles[difference.resource] ?? {}}
                />
              </div>
            )}
          </li>
        ))}
      </ul>
      <Pagination page={view} query={query} />
    </>
  );
}
