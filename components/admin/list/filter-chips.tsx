"use client";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Field } from "@/lib/model/resources/field";
import { findField } from "@/lib/model/resources/fields-of";
import { useText } from "../../ui/use-text";
import { useValueText } from "../fields/use-value-text";
import { readFilterKey } from "./filter-keys";
import { useList } from "./list-context";

const SIGNS: Partial<Record<string, string>> = { ne: " ≠", gt: " >", gte: " ≥", lt: " <", lte: " ≤" };

/** The filters that are on, each of which can be taken off. */
export function FilterChips(): ReactNode {
  const t = useText();
  const { resource, view, query } = useList();
  const valueText = useValueText(view.titles);

  function wordsOf(field: Field | undefined, text: string): string {
    if (!text) return t("(empty)");
    if (field?.type === "boolean") return valueText(field, /^(true|1|yes|on)$/i.test(text));
    if (field?.type === "relation" || field?.type === "selectMany") return valueText(field, text.split(","));
    return field?.type === "select" || (field?.type === "date" && !text.includes(",")) ? valueText(field, text) : text;
  }

  const chips = Object.entries(view.state.filters).map(([key, text]) => {
    const { name, operator } = readFilterKey(key);
    const field = findField(resource, name);
    return { key, words: `${field?.label ?? name}${SIGNS[operator] ?? ":"} ${wordsOf(field, text)}` };
  });
  if (chips.length === 0) return null;
  return (
    <ul aria-label={t("Filters")} className="flex flex-wrap gap-1.5 border-b px-4 py-2 md:px-6">
      {chips.map(({ key, words }) => (
        <li key={key} className="flex h-7 max-w-full items-center rounded-md bg-accent/10 ps-2 text-sm text-accent">
          <span className="truncate" suppressHydrationWarning>
            {words}
          </span>
          <button
            type="button"
            aria-label={t("Remove {title}", { title: words })}
            className="p-1.5"
            onClick={() => query.go({ [key]: undefined, page: undefined })}
          >
            <X className="size-3.5" />
          </button>
        </li>
      ))}
    </ul>
  );
}
