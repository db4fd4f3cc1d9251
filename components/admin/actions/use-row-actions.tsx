import { Zap } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { ActionView, ResourceView } from "@/lib/admin/site-view";
import type { MenuItem } from "../../ui/menu-item";
import { mayLeave } from "../form/unsaved";

export const ActionDialog = dynamic(async () => (await import("./action-dialog")).ActionDialog, { ssr: false });

/** A row's own actions for a menu, and the dialog of the one that is chosen. */
export function useRowActions(
  resource: ResourceView,
  row: { id: number; version?: string; locale?: string },
): { items: MenuItem[]; dialog: ReactNode } {
  const [chosen, choose] = useState<ActionView>();
  const target = { ids: [row.id], version: row.version, locale: row.locale };
  return {
    items: resource.actions
      .filter(({ on }) => on.includes("row"))
      .map((action) => ({
        label: `${action.label}…`,
        icon: Zap,
        danger: action.danger,
        onSelect: () => mayLeave() && choose(action),
      })),
    dialog: chosen && (
      <ActionDialog resource={resource.name} action={chosen} target={target} onClose={() => choose(undefined)} />
    ),
  };
}
