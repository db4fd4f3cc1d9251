"use client";
import type { ReactNode } from "react";
import { PAGE_SIZES, USUAL_PAGE_SIZE } from "@/lib/features/lists/page-sizes";
import { Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { useList } from "./list-context";

export function PageSizeSelect(): ReactNode {
  const t = useText();
  const { view, query } = useList();
  const { page, limit, hasNext } = view;
  if (page === 1 && !hasNext && limit === USUAL_PAGE_SIZE) return null;
  // The first line that is shown stays on the page.
  const resize = (size: number): void =>
    query.go({
      limit: size === USUAL_PAGE_SIZE ? undefined : size,
      page: (page - 1) * limit < size ? undefined : Math.floor(((page - 1) * limit) / size) + 1,
    });
  return (
    <div className="py-3 last:pe-4 md:last:pe-6">
      <Select aria-label={t("Page size")} value={limit} onChange={({ target }) => resize(Number(target.value))}>
        {PAGE_SIZES.map((size) => (
          <option key={size} value={size}>
            {t("{size, number} per page", { size })}
          </option>
        ))}
      </Select>
    </div>
  );
}
