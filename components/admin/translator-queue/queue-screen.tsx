"use client";
import { CircleCheck, Languages } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { QueueView } from "../../../lib/admin/queue-view";
import { Button } from "../../ui/button";
import { Select } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { mayLeave } from "../form/unsaved";
import { useQueryState } from "../list/use-query-state";
import { TranslateButton } from "../machine-translation/translate-button";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { QueueList } from "./queue-list";
import { TextEditor } from "./text-editor";
import { useQueue } from "./use-queue";

export interface Props {
  view: QueueView;
}

function Filters({ view }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const query = useQueryState();
  const filters: [name: "locale" | "event" | "kind" | "state", label: string, options: (string | number)[][]][] = [
    ["locale", t("Language"), view.locales.map((code) => [code, site.localeName(code)])],
    ["event", t("Event"), [["", t("All launches")], ...view.launches.map(({ eventId, name }) => [eventId, name])]],
    [
      "kind",
      t("Kind"),
      [
        ["", t("Content and messages")],
        ["content", t("Content")],
        ["message", t("Messages")],
      ],
    ],
    [
      "state",
      t("State"),
      [
        ["", t("All open work")],
        ["missing", t("Missing")],
        ["outdated", t("Outdated")],
        ["machine", t("Machine-translated")],
      ],
    ],
  ];
  return (
    <FilterBar>
      <div className="grid grow grid-cols-2 gap-2 sm:flex sm:flex-wrap">
        {filters.map(([name, label, options]) => (
          <Select
            key={name}
            aria-label={label}
            className="sm:max-w-56"
            value={view[name] ?? ""}
            onChange={({ target }) => mayLeave() && query.go({ [name]: target.value })}
          >
            {options.map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </Select>
        ))}
      </div>
    </FilterBar>
  );
}

function Work({
  view,
  locale,
  onTranslated,
  children,
}: Props & { locale: string; onTranslated: () => void; children: ReactNode }): ReactNode {
  const t = useText();
  const queue = useQueue(view, locale);
  const { current, lines } = queue;
  const done = (
    <EmptyState
      icon={CircleCheck}
      title={t("Nothing is left to translate")}
      text={t("Texts come here when they are missing, outdated or machine-translated.")}
    />
  );
  return (
    <>
      <PageHeader
        title={t("Queue")}
        detail={
          <span role="status">
            {t("{count, plural, one {# text left} other {# texts left}}", { count: queue.left })}
          </span>
        }
      >
        <TranslateButton locale={locale} eventId={view.event} onTranslated={onTranslated} />
      </PageHeader>
      {children}
      {view.isPartial && (
        <div className="border-b px-4 py-2.5 md:px-6">
          <Notice
            tone="info"
            action={
              <Button busy={queue.busy} onClick={queue.more}>
                {t("Look again")}
              </Button>
            }
          >
            {t("Many records have changed, and were still being counted when this list was made.")}
          </Notice>
        </div>
      )}
      {lines.length === 0 ? (
        done
      ) : (
        <div className="grid grid-cols-1 items-start lg:grid-cols-[20rem_minmax(0,1fr)]">
          <div className="p-4 md:p-6">
            {current ? (
              <TextEditor
                key={[current.item.id, current.isRecovered].join()}
                line={current}
                queue={queue}
                locale={locale}
              />
            ) : (
              done
            )}
          </div>
          <QueueList queue={queue} locale={locale} />
        </div>
      )}
    </>
  );
}

export function QueueScreen({ view }: Props): ReactNode {
  const t = useText();
  const { locale, event, kind, state } = view;
  // The list stays as it was loaded, so it is begun anew once the page has been read after a machine's run.
  const [{ round, stale }, setRound] = useState<{ round: number; stale?: QueueView }>({ round: 0 });
  if (stale && stale !== view) setRound({ round: round + 1 });
  if (locale)
    return (
      <Work
        key={[locale, event, kind, state, round].join()}
        view={view}
        locale={locale}
        onTranslated={() => setRound({ round, stale: view })}
      >
        <Filters view={view} />
      </Work>
    );
  return (
    <>
      <PageHeader title={t("Queue")} />
      <EmptyState
        icon={Languages}
        title={t("Nothing to translate")}
        text={t("There is no language that you may translate into.")}
      />
    </>
  );
}
