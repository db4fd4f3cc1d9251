"use client";
import type { RowSelectionState } from "@tanstack/react-table";
import clsx from "clsx";
import { Plus, SearchX, Table2 } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, Suspense, use, useState } from "react";
import type { ListView } from "@/lib/admin/list-view";
import { newRecordPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { VersionsView } from "@/lib/admin/versions-view";
import { Button, ButtonLink } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useInSentence, useText } from "../../ui/use-text";
import { LocaleSelect } from "../locale-select";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ModeSelect } from "../translation/mode-select";
import { StateLegend } from "../translation/state-mark";
import { Pagination } from "./pagination";
import { RecordSelection } from "./record-selection";
import { RecordTable } from "./record-table";
import { SearchBox } from "./search-box";
import { useQueryState } from "./use-query-state";

const VersionsPanel = dynamic(async () => (await import("../versions/versions-panel")).VersionsPanel, { ssr: false });

interface Props {
  resource: ResourceView;
  view: ListView;
  /** Counting visits every row, so the list does not wait for it. */
  total: Promise<number | undefined>;
  /** The record whose versions panel is open. */
  versions: VersionsView | undefined;
}

function Total({ total }: Pick<Props, "total">): ReactNode {
  const t = useText();
  const count = use(total);
  return count !== undefined && t("{count, plural, one {# record} other {# records}}", { count });
}

export function RecordList({ resource, view, total, versions }: Props): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const query = useQueryState();
  const { locale, mode, q, page } = view.state;
  const [selected, setSelected] = useState<RowSelectionState>({});
  const ids = Object.keys(selected).map(Number);
  const selection =
    (resource.traits.locale && site.can("edit", resource.name)) ||
    (resource.publishingFields.length > 0 && site.can("publish", resource.name))
      ? { state: selected, onChange: setSelected }
      : undefined;
  const create = site.can("create", resource.name) &&
    site.canEditLocale(resource.createInAnyLocale ? locale : undefined) && (
      <ButtonLink variant="primary" href={newRecordPath(resource.name, locale)}>
        <Plus />
        {t("New {name}", { name: inSentence(resource.singularLabel) })}
      </ButtonLink>
    );

  function nothing(): ReactNode {
    if (page === 1 && !q && !mode) {
      return (
        <EmptyState
          icon={Table2}
          title={t("Nothing here yet")}
          text={t("Create the first record, or bring a table in with the import command.")}
        />
      );
    }
    const text =
      page > 1
        ? t("The list ends before this page.")
        : q
          ? t("Nothing matches “{q}” in this locale.", { q })
          : t("No record is in this state in this locale.");
    return (
      <EmptyState icon={SearchX} title={t("No results")} text={text}>
        <Button onClick={() => query.go({ q: undefined, mode: undefined, page: undefined })}>{t("Show all")}</Button>
      </EmptyState>
    );
  }

  return (
    <>
      <PageHeader
        title={resource.label}
        detail={
          <Suspense>
            <Total total={total} />
          </Suspense>
        }
      >
        {create}
      </PageHeader>
      <FilterBar>
        <SearchBox
          label={t("Search")}
          value={q}
          onSearch={(text) => query.go({ q: text, page: undefined }, "replace")}
        />
        {resource.traits.locale && (
          <div className="flex gap-2 max-sm:w-full">
            <ModeSelect value={mode} onChange={(next) => query.go({ mode: next, page: undefined })} />
            <LocaleSelect value={locale} onChange={(code) => query.go({ locale: code, page: undefined })} />
          </div>
        )}
      </FilterBar>
      <div
        aria-busy={query.isPending}
        className={clsx("overflow-x-auto transition-opacity", query.isPending && "opacity-60 delay-150")}
      >
        {view.items.length > 0 ? (
          <RecordTable resource={resource} view={view} query={query} selection={selection} />
        ) : (
          nothing()
        )}
      </div>
      <div className="flex items-center justify-end">
        {resource.traits.locale && view.items.length > 0 && <StateLegend />}
        <Pagination page={view} query={query} />
      </div>
      {ids.length > 0 && <RecordSelection resource={resource} ids={ids} onClear={() => setSelected({})} />}
      {versions && (
        <VersionsPanel
          resource={resource}
          record={versions}
          onClose={() => query.go({ versions: undefined }, "replace")}
        />
      )}
    </>
  );
}
