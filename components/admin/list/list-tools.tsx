"use client";
import { Columns3, ListFilter } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { Slot } from "../plugins/admin-plugins";
import { FilterBar } from "../shell/page-parts";
import { FilterChips } from "./filter-chips";
import { useList } from "./list-context";
import { SearchBox } from "./search-box";

const DIALOGS = {
  filters: dynamic(async () => (await import("./filter-dialog")).FilterDialog, { ssr: false }),
  columns: dynamic(async () => (await import("./columns-dialog")).ColumnsDialog, { ssr: false }),
};

/** What narrows a list: its scopes, its search and its filters. */
export function ListTools(): ReactNode {
  const t = useText();
  const list = useList();
  const { resource, view, query } = list;
  const [task, setTask] = useState<keyof typeof DIALOGS>();
  const Task = task && DIALOGS[task];
  const { scopes, filters } = resource.admin;
  const tabs = [{ name: undefined, label: t("All") }, ...scopes].map(({ name, label }) => ({
    href: query.href({ scope: name, page: undefined }),
    isCurrent: name === view.state.scope,
    content: label,
  }));
  return (
    <>
      {scopes.length > 0 && <Tabs label={t("Scopes")} tabs={tabs} />}
      <FilterBar>
        <div className="flex min-w-64 flex-1 gap-2">
          <SearchBox
            label={t("Search")}
            value={view.state.q}
            onSearch={(q) => query.go({ q, page: undefined }, "replace")}
          />
          {filters.length > 0 && (
            <Button className="max-sm:px-2" onClick={() => setTask("filters")}>
              <ListFilter />
              <span className="max-sm:sr-only">{t("Filters")}</span>
            </Button>
          )}
          <Button square aria-label={t("Columns")} title={t("Columns")} onClick={() => setTask("columns")}>
            <Columns3 />
          </Button>
        </div>
        <Slot name="listFilters" props={list} />
      </FilterBar>
      <FilterChips />
      {Task && <Task onClose={() => setTask(undefined)} />}
    </>
  );
}
