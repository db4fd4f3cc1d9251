"use client";
import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import type { ResourceView } from "@/lib/admin/site-view";
import { anchorAt, anchorLabels } from "@/lib/features/comments/anchor";
import { holdsBlocks, withIds } from "@/lib/model/fields/group/items";
import { Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";

interface Props {
  resource: ResourceView;
  path: string | undefined;
  onChange: (path: string | undefined) => void;
}

/** What a new thread is about: the record, one of the form's fields, or one of its blocks. */
export function SubjectSelect({ resource, path, onChange }: Props): ReactNode {
  const t = useText();
  const entries = useFormContext().getValues();
  const { fields } = resource;
  const offered = fields
    .filter(({ name }) => resource.admin.edit.includes(name))
    .flatMap((field) => {
      const blocks = holdsBlocks(field) ? withIds(entries[field.name]) : [];
      return [field.name, ...blocks.map(({ id }) => `${field.name}.${id}`)];
    });

  function labelOf(one: string): string {
    const { blockTypes = [], blockText } = anchorAt(fields, entries, one) ?? {};
    const label = anchorLabels(fields, one, blockTypes).join(" › ");
    return blockText ? `${label} · ${blockText.slice(0, 40)}` : label;
  }

  return (
    <label className="flex items-center gap-2 text-sm">
      <span className="shrink-0 text-muted">{t("Comment on")}</span>
      <Select
        className="flex-1 *:text-sm"
        value={path ?? ""}
        onChange={({ target }) => onChange(target.value || undefined)}
      >
        <option value="">{t("The whole record")}</option>
        {[...offered, ...(path && !offered.includes(path) ? [path] : [])].map((one) => (
          <option key={one} value={one}>
            {labelOf(one)}
          </option>
        ))}
      </Select>
    </label>
  );
}
