"use client";

import { ClipboardCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { publishingPath } from "../../../lib/admin/paths";
import type { Page } from "../../../lib/content/reads/paging";
import type { ReviewFilter } from "../../../lib/features/reviews/read-reviews";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import type { Unsent } from "../../../lib/features/reviews/unsent";
import { Button } from "../../ui/button";
import { Choice, SelectBox } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { PageBody, SelectionBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { AskDialog } from "./ask-dialog";
import { ReviewList } from "./review-list";
import { chosenOf, unsentKey, UnsentList, unsentTitle } from "./unsent-list";

export type Props = { filter: ReviewFilter; page: Page<ReviewSummary> } | { filter: "unsent"; page: Page<Unsent> };

function UnsentWork({ items }: { items: readonly Unsent[] }): ReactNode {
  const t = useText();
  const site = useSite();
  const [keys, setKeys] = useState<string[]>([]);
  const [isAsking, setAsking] = useState(false);
  const mayAsk = (one: Unsent): boolean =>
    "row" in one
      ? site.can("edit", one.row.resource) && site.canEditLocale(one.row.locale)
      : site.can("edit-messages") && site.canEditLocale(one.message.locale);
  const offered = items.filter(mayAsk);
  const selected = offered.filter((one) => keys.includes(unsentKey(one)));
  const box = (one: Unsent): ReactNode => (
    <SelectBox
      label={t("Select {title}", { title: unsentTitle(one) })}
      disabled={!mayAsk(one)}
      checked={selected.includes(one)}
      onChange={({ target }) =>
        setKeys(target.checked ? [...keys, unsentKey(one)] : keys.filter((key) => key !== unsentKey(one)))
      }
    />
  );
  return (
    <>
      <PageBody>
        <div className="rounded-lg border">
          {offered.length > 0 && (
            <div className="border-b px-4 py-2.5">
              <Choice
                type="checkbox"
                label={t("Select all")}
                checked={selected.length === offered.length}
                onChange={({ target }) => setKeys(target.checked ? offered.map(unsentKey) : [])}
              />
            </div>
          )}
          <UnsentList items={items} box={offered.length > 0 ? box : undefined} />
        </div>
      </PageBody>
      {selected.length > 0 && (
        <SelectionBar count={selected.length} onClear={() => setKeys([])}>
          <Button variant="primary" onClick={() => setAsking(true)}>
            {t("Ask for review")}
          </Button>
        </SelectionBar>
      )}
      {isAsking && (
        <AskDialog chosen={chosenOf(selected)} onDone={() => setKeys([])} onClose={() => setAsking(false)} />
      )}
    </>
  );
}

export function ReviewsScreen({ filter, page }: Props): ReactNode {
  const t = useText();
  const query = useQueryState();
  const views: Record<Props["filter"], [label: string, empty: string]> = {
    undecided: [t("In review"), t("“Ask for review” on a record, a draft or an event brings it here.")],
    waiting: [t("My turn"), t("No review waits for you.")],
    mine: [t("Asked by me"), t("You have not asked for a review yet.")],
    unsent: [t("Not sent yet"), t("Work that is saved, but neither published nor in review, appears here.")],
    decided: [t("Done"), t("Reviews that are approved or withdrawn appear here.")],
  };
  const tabs = Object.entries(views).map(([name, [content]]) => ({
    content,
    href: publishingPath("reviews", { show: name === "undecided" ? undefined : name }),
    isCurrent: name === filter,
  }));
  return (
    <>
      <PageHeader title={t("Reviews")} />
      <Tabs label={t("Show")} tabs={tabs} />
      {page.items.length === 0 ? (
        <EmptyState icon={ClipboardCheck} title={t("Nothing here")} text={views[filter][1]} />
      ) : filter === "unsent" ? (
        <UnsentWork items={page.items} />
      ) : (
        <PageBody>
          <div className="rounded-lg border">
            <ReviewList reviews={page.items} />
          </div>
        </PageBody>
      )}
      <Pagination page={page} query={query} />
    </>
  );
}
