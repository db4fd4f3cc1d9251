"use client";

import { type ReactNode, useState } from "react";
import type { RelatedTitles } from "../../../../lib/admin/related-titles";
import { blockTypeOf, newItemId } from "../../../../lib/model/fields/group/items";
import type { FieldOfType } from "../../../../lib/model/resources/field";
import type { Values } from "../../../../lib/schema/row";
import { Dialog } from "../../../ui/dialog";
import { useText } from "../../../ui/use-text";
import { toEntries } from "../entries";
import { summaryOf } from "@/lib/model/fields/group/summary";
import { copiedFor, copyOf } from "./copies";

interface Props {
  field: FieldOfType<"group">;
  onPick: (block: Values, titles?: RelatedTitles) => void;
  onClose: () => void;
}

function Option({ label, help, onClick }: { label: string; help?: string; onClick: () => void }): ReactNode {
  return (
    <button
      type="button"
      className="flex min-w-0 flex-col rounded-lg border border-edge px-3 py-2.5 text-start hover:bg-hover"
      onClick={onClick}
    >
      <span className="text-sm font-medium">{label}</span>
      {help && <span className="mt-0.5 line-clamp-2 text-xs wrap-anywhere text-muted">{help}</span>}
    </button>
  );
}

export function BlockPicker({ field, onPick, onClose }: Props): ReactNode {
  const t = useText();
  const [copied] = useState(() => copiedFor(field));
  return (
    <Dialog title={t("Add a block")} onClose={onClose}>
      <div className="grid grid-cols-1 gap-2 sm:grid-cols-2">
        {field.blockTypes?.map(({ name, label, help, fields }) => (
          <Option
            key={name}
            {...{ label, help }}
            onClick={() => onPick({ ...toEntries(fields, undefined), id: newItemId(), type: name })}
          />
        ))}
        {copied && (
          <Option
            label={t("Paste: {label}", { label: blockTypeOf(field, copied.block)?.label ?? "" })}
            help={summaryOf(field, copied.block)}
            onClick={() => onPick(copyOf(field, copied.block), copied.titles)}
          />
        )}
      </div>
    </Dialog>
  );
}
