"use client";
import { Zap } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { ActionDialog } from "../actions/use-row-actions";
import { call } from "../call";
import { Slot } from "../plugins/admin-plugins";
import { SelectionBar } from "../shell/page-parts";
import { useAction } from "../use-action";
import { useList } from "./list-context";
import { SelectionTask } from "./selection-task";

export function RecordSelection({ ids, onSelect }: { ids: number[]; onSelect: (ids: number[]) => void }): ReactNode {
  const t = useText();
  const list = useList();
  const params = useSearchParams();
  const { busy, run } = useAction();
  const { resource, view } = list;
  const onDone = (): void => onSelect([]);
  const mayBeMore =
    (view.hasNext || view.page > 1) &&
    ids.length === view.items.length &&
    view.items.every(({ row }) => ids.includes(row.id));

  async function selectMatching(): Promise<void> {
    const result = await run(() =>
      call("list.matchingIds", { resource: resource.name, query: Object.fromEntries(params) }),
    );
    if (result.ok) onSelect(result.data);
    else toast.error(result.message);
  }

  return (
    <SelectionBar count={ids.length} onClear={onDone}>
      {mayBeMore && (
        <Button variant="quiet" className="text-accent!" busy={busy} onClick={selectMatching}>
          {t("Select all that match")}
        </Button>
      )}
      <Slot name="listSelection" props={{ ...list, ids, onDone }} />
      {resource.actions
        .filter(({ on }) => on.includes("selection"))
        .map((action) => (
          <SelectionTask key={action.name} label={`${action.label}…`} icon={Zap}>
            {(onClose) => (
              <ActionDialog
                {...{ action, onClose, onDone }}
                resource={resource.name}
                target={{ ids, locale: view.state.locale }}
              />
            )}
          </SelectionTask>
        ))}
    </SelectionBar>
  );
}
