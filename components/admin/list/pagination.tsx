"use client";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/content/reads/paging";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import type { QueryState } from "./use-query-state";

export function Pagination({
  page: { page, limit, items, hasNext },
  query,
}: {
  page: Page<unknown>;
  query: Pick<QueryState, "go">;
}): ReactNode {
  const t = useText();
  if (page === 1 && !hasNext) return null;
  const first = (page - 1) * limit + 1;
  const turnTo = (number: number) => (): void => query.go({ page: number > 1 ? number : undefined });
  return (
    <nav aria-label={t("Pages")} className="flex items-center justify-end gap-2 px-4 py-3 md:px-6">
      {items.length > 0 && (
        <span className="me-2 text-sm text-muted tabular-nums">
          {t("{first, number}–{last, number}", { first, last: first + items.length - 1 })}
        </span>
      )}
      <Button square aria-label={t("Previous page")} disabled={page === 1} onClick={turnTo(page - 1)}>
        <ChevronLeft className="rtl:-scale-x-100" />
      </Button>
      <Button square aria-label={t("Next page")} disabled={!hasNext} onClick={turnTo(page + 1)}>
        <ChevronRight className="rtl:-scale-x-100" />
      </Button>
    </nav>
  );
}
