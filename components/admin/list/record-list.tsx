"use client";
import type { RowSelectionState } from "@tanstack/react-table";
import clsx from "clsx";
import { ListTree, Plus, SearchX, Table2 } from "lucide-react";
import { type ReactNode, Suspense, use, useState } from "react";
import type { ListView } from "@/lib/admin/list-view";
import { newRecordPath, treePath } from "@/lib/admin/paths";
import type { VersionsView } from "@/lib/admin/versions-view";
import { Button, ButtonLink } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useInSentence, useText } from "../../ui/use-text";
import { Slot } from "../plugins/admin-plugins";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { ListContext } from "./list-context";
import { ListTools } from "./list-tools";
import { PageSizeSelect } from "./page-size-select";
import { Pagination } from "./pagination";
import { RecordSelection } from "./record-selection";
import { RecordTable } from "./record-table";
import { useQueryState } from "./use-query-state";

export interface Props {
  name: string;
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

export function RecordList({ name, view, total, versions }: Props): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const resource = site.resource(name);
  const query = useQueryState();
  const { locale, mode, q, page, scope, filters } = view.state;
  const [selected, setSelected] = useState<RowSelectionState>({});
  const ids = Object.keys(selected).map(Number);
  const list = { resource, view, query, versions };
  const maySelect = site.can("edit", resource.name) || resource.actions.length > 0;
  const selection = maySelect ? { state: selected, onChange: setSelected } : undefined;
  const select = (chosen: number[]): void => setSelected(Object.fromEntries(chosen.map((id) => [id, true])));
  const narrowing = { ...(q && { q }), ...(mode && { mode }), ...(scope && { scope }), ...filters };
  const create = site.can("create", resource.name) &&
    site.canEditLocale(resource.createInAnyLocale ? locale : undefined) && (
      <ButtonLink variant="primary" href={newRecordPath(resource.name, locale)}>
        <Plus />
        {t("New {name}", { name: inSentence(resource.singularLabel) })}
      </ButtonLink>
    );

  function nothing(): ReactNode {
    if (page === 1 && Object.keys(narrowing).length === 0) {
      return (
        <EmptyState
          icon={Table2}
          title={t("Nothing here yet")}
          text={t("Create the first record, or import a table.")}
        />
      );
    }
    const text =
      page > 1
        ? t("The list ends before this page.")
        : q
          ? t("Nothing matches “{q}” in this locale.", { q })
          : t("No record fits these filters in this locale.");
    return (
      <EmptyState icon={SearchX} title={t("No results")} text={text}>
        <Button
          onClick={() =>
            query.go(Object.fromEntries(["page", ...Object.keys(narrowing)].map((key) => [key, undefined])))
          }
        >
          {t("Show all")}
        </Button>
      </EmptyState>
    );
  }

  return (
    <ListContext value={list}>
      <PageHeader
        title={resource.label}
        detail={
          <Suspense>
            <Total total={total} />
          </Suspense>
        }
      >
        {resource.isTree && (
          <ButtonLink href={treePath(resource.name, locale)}>
            <ListTree />
            <span className="max-sm:sr-only">{t("Tree")}</span>
          </ButtonLink>
        )}
        <Slot name="listActions" props={list} />
        {create}
      </PageHeader>
      <Slot name="listTop" props={list} />
      <ListTools />
      <div
        aria-busy={query.isPending}
        className={clsx("overflow-x-auto transition-opacity", query.isPending && "opacity-60 delay-150")}
      >
        {view.items.length > 0 ? <RecordTable selection={selection} /> : nothing()}
      </div>
      <div className="flex items-center justify-end">
        <Slot name="listFooter" props={list} />
        <PageSizeSelect />
        <Pagination page={view} query={query} />
      </div>
      {ids.length > 0 && <RecordSelection ids={ids} onSelect={select} />}
    </ListContext>
  );
}
