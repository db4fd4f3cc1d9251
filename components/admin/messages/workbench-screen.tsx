"use client";
import clsx from "clsx";
import { Download, MessageSquareText, Upload } from "lucide-react";
import { useFormatter } from "next-intl";
import { type ReactNode, useState } from "react";
import { ALL_SCOPES, MESSAGE_FILTERS, SITE_SCOPES } from "@/lib/features/messages/workbench/filters";
import type { MessageList } from "@/lib/features/messages/workbench/list-messages";
import { isAdminKey } from "@/lib/formats/messages/scopes";
import { Button } from "../../ui/button";
import { Select } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { mayLeave } from "../form/unsaved";
import { Pagination } from "../list/pagination";
import { SearchBox } from "../list/search-box";
import { type QueryState, useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ExportDialog } from "./export-dialog";
import { ImportDialog } from "./import-dialog";
import { MessageRow, useFilterLabels } from "./message-row";

interface Props {
  list: MessageList;
  query: QueryState;
}

function LocaleProgress({ list, query }: Props): ReactNode {
  const t = useText();
  const format = useFormatter();
  const { localeName } = useSite();
  const tabs = list.progress.map(({ locale, done, total }) => ({
    href: query.href({ locale, page: undefined }),
    isCurrent: locale === list.locale,
    title: t("{done, number} of {total, number} translated", { done, total }),
    content: (
      <>
        {localeName(locale)}
        {total > 0 && (
          <span className={clsx("text-xs tabular-nums", done === total ? "text-live" : "text-caution")}>
            {format.number(Math.floor((done / total) * 100) / 100, { style: "percent" })}
          </span>
        )}
      </>
    ),
  }));
  return <Tabs label={t("Locale")} tabs={tabs} />;
}

function Filters({ list, query }: Props): ReactNode {
  const t = useText();
  const labels = useFilterLabels();
  const go = (changes: Record<string, string>, how?: "replace"): void =>
    void (mayLeave() && query.go({ ...changes, page: undefined }, how));
  return (
    <FilterBar>
      <SearchBox label={t("Search keys and texts")} value={list.q} onSearch={(q) => go({ q }, "replace")} />
      <div className="flex gap-2 max-sm:w-full max-sm:*:flex-1">
        <Select aria-label={t("Scope")} value={list.scope} onChange={({ target }) => go({ scope: target.value })}>
          <option value={SITE_SCOPES}>{t("The site’s messages")}</option>
          <option value={ALL_SCOPES}>{t("All, with the admin’s")}</option>
          {list.scopes.map((scope) => (
            <option key={scope}>{scope}</option>
          ))}
        </Select>
        <Select
          aria-label={t("Show")}
          value={list.filter ?? ""}
          onChange={({ target }) => go({ filter: target.value })}
        >
          <option value="">{t("Any state")}</option>
          {MESSAGE_FILTERS.map((filter) => (
            <option key={filter} value={filter}>
              {t("{state} ({count, number})", { state: labels[filter], count: list.counts[filter] })}
            </option>
          ))}
        </Select>
      </div>
    </FilterBar>
  );
}

/** A key, or whichever message a page that is on its way begins or ends with. */
type Opened = { key: string; locale: string } | { page: number; at: 0 | -1 };

function Lines({ list, query }: Props): ReactNode {
  const [opened, setOpened] = useState<Opened>();
  const { items, locale, page } = list;
  const edge = opened && "page" in opened && opened.page === page ? items.at(opened.at) : undefined;
  if (edge) setOpened({ key: edge.key, locale });
  const openKey = opened && "key" in opened && opened.locale === locale ? opened.key : undefined;

  function step(from: number, by: 1 | -1): void {
    const next = items[from + by];
    if (next) return setOpened({ key: next.key, locale });
    if (by === 1 ? !list.hasNext : page === 1) return setOpened(undefined);
    setOpened({ page: page + by, at: by === 1 ? 0 : -1 });
    query.go({ page: page + by });
  }

  return (
    <ul aria-busy={query.isPending} className={clsx("divide-y border-b", query.isPending && "opacity-60")}>
      {items.map((line, position) => (
        <MessageRow
          key={`${locale} ${list.event?.id} ${line.key}`}
          line={line}
          eventTexts={list.eventTexts.filter(({ key }) => key === line.key)}
          drafts={list.drafts.filter(({ key }) => key === line.key)}
          eventId={isAdminKey(line.key) ? null : (list.event?.id ?? null)}
          mayEdit={list.mayEdit}
          isOpen={line.key === openKey}
          onOpen={() => mayLeave() && setOpened({ key: line.key, locale })}
          onClose={() => setOpened(undefined)}
          onStep={(by) => step(position, by)}
        />
      ))}
    </ul>
  );
}

export function WorkbenchScreen({ list }: { list: MessageList }): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const [task, setTask] = useState<"import" | "export">();
  const locales = list.progress.map(({ locale }) => locale);
  return (
    <>
      <PageHeader title={t("Messages")} detail={t("{count, number}", { count: list.total })}>
        <Button onClick={() => setTask("import")}>
          <Upload />
          {t("Import…")}
        </Button>
        <Button onClick={() => setTask("export")}>
          <Download />
          {t("Export…")}
        </Button>
      </PageHeader>
      {task === "import" && <ImportDialog locales={locales} onClose={() => setTask(undefined)} />}
      {task === "export" && <ExportDialog locales={locales} locale={list.locale} onClose={() => setTask(undefined)} />}
      <LocaleProgress list={list} query={query} />
      <Filters list={list} query={query} />
      {list.event && (
        <div className="border-b px-4 py-2.5 md:px-6">
          <Notice
            tone="info"
            action={
              <Button onClick={() => mayLeave() && query.go({ event: undefined })}>
                {t("Edit the everyday texts")}
              </Button>
            }
          >
            {t("Choose a message to write its text for “{name}”.", { name: list.event.name })}
          </Notice>
        </div>
      )}
      {!list.mayEdit && (
        <div className="border-b px-4 py-2.5 md:px-6">
          <Notice tone="info">
            {t("You can read {locale}, but not edit it.", { locale: site.localeName(list.locale) })}
          </Notice>
        </div>
      )}
      {list.items.length > 0 ? (
        <Lines list={list} query={query} />
      ) : (
        <EmptyState
          icon={MessageSquareText}
          title={t("No messages")}
          text={t("None fits this search, scope and state.")}
        />
      )}
      <Pagination page={list} query={query} />
    </>
  );
}
