"use client";
import { Download, Plus, Trash2, Upload, WholeWord } from "lucide-react";
import { type ReactNode, useState } from "react";
import { transferAddress } from "../../../lib/admin/paths";
import type { Page } from "../../../lib/content/reads/paging";
import type { StoredTerm } from "../../../lib/features/glossary/edit-terms";
import { Button, buttonClass } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { BODY_CELL, BODY_ROW, HEAD_CELL, TABLE } from "../../ui/table";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { Pagination } from "../list/pagination";
import { SearchBox } from "../list/search-box";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ImportFileDialog } from "../translation/import-file-dialog";
import { TermDialog } from "./term-dialog";

export interface Props {
  page: Page<StoredTerm>;
  q: string;
}

type Task = "import" | { edit: StoredTerm | undefined } | { delete: StoredTerm };

function Terms({ terms, onTask }: { terms: StoredTerm[]; onTask: (task: Task) => void }): ReactNode {
  const t = useText();
  const site = useSite();
  const locales = site.locales.filter(({ code }) => code !== site.globalLocale);
  return (
    <div className="overflow-x-auto">
      <table className={TABLE}>
        <thead>
          <tr>
            <th className={HEAD_CELL}>{t("Term")}</th>
            {locales.map(({ code, name }) => (
              <th key={code} className={HEAD_CELL}>
                {name}
              </th>
            ))}
            <th className={`${HEAD_CELL} relative w-0`}>
              <span className="sr-only">{t("Delete")}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {terms.map((term) => (
            <tr key={term.id} className={BODY_ROW}>
              <td className={BODY_CELL}>
                <button
                  type="button"
                  className="font-medium after:absolute after:inset-0"
                  onClick={() => onTask({ edit: term })}
                >
                  <bdi lang={term.locale}>{term.term}</bdi>
                </button>
                {term.note && <bdi className="block w-fit max-w-64 truncate text-xs text-muted">{term.note}</bdi>}
              </td>
              {term.isKept && locales.length > 0 && (
                <td colSpan={locales.length} className={`${BODY_CELL} text-muted`}>
                  {t("A name that stays as it is")}
                </td>
              )}
              {!term.isKept &&
                locales.map(({ code }) => (
                  <td key={code} className={BODY_CELL}>
                    <bdi lang={code}>{term.translations[code]}</bdi>
                  </td>
                ))}
              <td className={BODY_CELL}>
                <Button
                  variant="quiet"
                  square
                  className="relative"
                  aria-label={t("Delete “{term}”", { term: term.term })}
                  onClick={() => onTask({ delete: term })}
                >
                  <Trash2 />
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function GlossaryScreen({ page, q }: Props): ReactNode {
  const t = useText();
  const query = useQueryState();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  return (
    <>
      <PageHeader title={t("Glossary")} namesZone={false}>
        <Button onClick={() => setTask("import")}>
          <Upload />
          {t("Import…")}
        </Button>
        <a download href={transferAddress("translations/glossary/csv")} className={buttonClass()}>
          <Download />
          {t("Export CSV")}
        </a>
        <Button variant="primary" onClick={() => setTask({ edit: undefined })}>
          <Plus />
          {t("New term")}
        </Button>
      </PageHeader>
      <FilterBar>
        <SearchBox
          label={t("Search the glossary")}
          value={q}
          onSearch={(text) => query.go({ q: text, page: undefined }, "replace")}
        />
      </FilterBar>
      {page.items.length > 0 ? (
        <Terms terms={page.items} onTask={setTask} />
      ) : (
        <EmptyState
          icon={WholeWord}
          title={q ? t("No term matches") : t("No terms")}
          text={t("A term is highlighted in each source that has it, and a translation without it gets a warning.")}
        />
      )}
      <Pagination page={page} query={query} />
      {task === "import" && (
        <ImportFileDialog
          title={t("Import terms")}
          description={t("A CSV file with the columns of an export. An empty cell leaves what is there.")}
          accept=".csv,.tsv,.txt"
          maxMebibytes={2}
          send={(input) => call("glossary.import", input)}
          summarize={({ added, changed, unchanged, ignoredColumns }) => ({
            counts: [
              [t("New terms"), added],
              [t("Changed terms"), changed],
              [t("Here already"), unchanged],
            ],
            ignored: ignoredColumns,
          })}
          onClose={close}
        />
      )}
      {typeof task === "object" && "edit" in task && <TermDialog term={task.edit} onClose={close} />}
      {typeof task === "object" && "delete" in task && (
        <ConfirmDialog
          title={t("Delete “{term}”", { term: task.delete.term })}
          description={t("Its translations go with it. No text of the site changes.")}
          confirmLabel={t("Delete")}
          action={() => call("glossary.delete", { id: task.delete.id, revision: task.delete.revision })}
          onClose={close}
        />
      )}
    </>
  );
}
