import { CornerDownRight } from "lucide-react";
import type { ReactNode } from "react";
import { useText } from "../../ui/use-text";
import { LazyInheritDialog } from "../inheritance/lazy-inherit-dialog";
import { SelectionTask } from "../list/selection-task";
import { useSite } from "../site-context";
import type { AdminPlugin, SlotProps } from "./admin-plugin";

function Task({ resource, ids }: SlotProps["listSelection"]): ReactNode {
  const t = useText();
  if (!useSite().can("edit", resource.name) || !(resource.traits.version || resource.traits.locale)) return null;
  return (
    <SelectionTask label={t("Inherit…")} icon={CornerDownRight}>
      {(onClose) => <LazyInheritDialog resources={[resource.name]} {...{ ids, onClose }} />}
    </SelectionTask>
  );
}

export const inheritancePlugin: AdminPlugin = { slots: { listSelection: { inheritance: Task } } };
