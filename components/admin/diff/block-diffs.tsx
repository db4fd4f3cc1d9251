"use client";

import type { ComponentType, ReactNode } from "react";
import type { RelatedTitles } from "../../../lib/admin/related-titles";
import type { FieldDiff, ItemDiff } from "../../../lib/content/history/field-diffs";
import { blockTypeOf, itemFields } from "../../../lib/model/fields/group/items";
import type { Field } from "../../../lib/model/resources/field";
import { useText } from "../../ui/use-text";
import { summaryOf } from "@/lib/model/fields/group/summary";

interface Common {
  titles: RelatedTitles;
  side?: "before" | "after";
}

interface Props extends Common {
  field: Field;
  items: readonly ItemDiff[];
  /** Draws one field's difference. It is passed in, because a block's field may hold blocks. */
  Value: ComponentType<Common & { field: Field; diff: FieldDiff }>;
}

const LOOKS = { added: "text-live", removed: "text-danger", moved: "text-coming", changed: "text-muted" };

export function BlockDiffs({ field, items, Value, ...common }: Props): ReactNode {
  const t = useText();
  const words = { added: t("Added"), removed: t("Removed"), moved: t("Moved"), changed: t("Changed") };
  const hidden = common.side && (common.side === "before" ? "added" : "removed");
  return (
    <ul className="grid gap-2">
      {items
        .filter(({ kind }) => kind !== hidden)
        .map(({ kind, item, position, diffs }) => (
          <li key={`${kind} ${item.id}`} className="rounded-md border px-2.5 py-1.5">
            <p className="flex flex-wrap items-baseline gap-x-2 text-xs">
              <span className="font-medium">
                {t("{number, number}. {label}", {
                  number: position,
                  label: blockTypeOf(field, item)?.label ?? String(item.type),
                })}
              </span>
              <span className={LOOKS[kind]}>{words[kind]}</span>
              {diffs.length === 0 && <bdi className="min-w-0 truncate text-muted">{summaryOf(field, item)}</bdi>}
            </p>
            {itemFields(field, item).map((inner) => {
              const diff = diffs.find((one) => one.field === inner.name);
              return (
                diff && (
                  <div key={inner.name} className="mt-1">
                    <p className="text-xs text-muted">{inner.label}</p>
                    <Value {...common} field={inner} diff={diff} />
                  </div>
                )
              );
            })}
          </li>
        ))}
    </ul>
  );
}
