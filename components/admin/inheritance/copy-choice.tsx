"use client";

import type { ReactNode } from "react";
import { Choice } from "../../ui/controls";
import { useText } from "../../ui/use-text";

/** The choice, wherever rows are made, against inheriting. */
export function CopyChoice({ isCopy, onChange }: { isCopy: boolean; onChange: (isCopy: boolean) => void }): ReactNode {
  const t = useText();
  return (
    <div className="border-t pt-3">
      <Choice
        type="checkbox"
        label={t("Make an independent copy")}
        help={t("It keeps every field as it is today, and gets no later fixes.")}
        checked={isCopy}
        onChange={({ target }) => onChange(target.checked)}
      />
    </div>
  );
}
