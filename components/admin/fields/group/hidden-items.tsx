"use client";
import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { blockTypeOf } from "../../../../lib/model/fields/group/items";
import type { Values } from "../../../../lib/schema/row";
import { useText } from "../../../ui/use-text";
import { Mark, UndoButton } from "../../inheritance/marks";
import type { FieldControlProps } from "../control-props";
import { summaryOf } from "@/lib/model/fields/group/summary";

/** Behind the nearest item that it follows in the source. */
function withItemBack(items: readonly Values[], sources: readonly Values[], source: Values): Values[] {
  const earlier = sources.slice(0, sources.indexOf(source)).map(({ id }) => id);
  return items.toSpliced(items.findLastIndex(({ id }) => earlier.includes(id)) + 1, 0, source);
}

/** In a partial row: the inherited items that it leaves out. */
export function HiddenItems({ field, value, inherited, readOnly, onChange }: FieldControlProps<"group">): ReactNode {
  const t = useText();
  const [items, sources] = [value as Values[], (inherited ?? []) as Values[]];
  const shown = new Set(items.map(({ id }) => id));
  return sources
    .filter(({ id }) => !shown.has(id))
    .map((source) => {
      const name = [blockTypeOf(field, source)?.label, summaryOf(field, source).slice(0, 60)]
        .filter(Boolean)
        .join(" · ");
      return (
        <div
          key={String(source.id)}
          className="flex items-center justify-between gap-3 rounded-lg border border-dashed px-3 py-1"
        >
          <Mark icon={EyeOff}>{t("Hidden here: {name}", { name })}</Mark>
          {!readOnly && (
            <UndoButton label={name} onClick={() => onChange(withItemBack(items, sources, source))}>
              {t("Show again")}
            </UndoButton>
          )}
        </div>
      );
    });
}
