"use client";
import { Menu as Base } from "@base-ui/react/menu";
import clsx from "clsx";
import { type ReactNode, useId } from "react";
import type { MenuItem } from "./menu-item";
import { usePortal } from "./use-portal";

interface Props {
  trigger: Base.Trigger.Props;
  items: readonly MenuItem[];
}

/** A menu from its first use on. It begins open. */
export function OpenedMenu({ trigger, items }: Props): ReactNode {
  const portal = usePortal();
  const id = useId();
  return (
    <Base.Root defaultOpen defaultTriggerId={id}>
      <Base.Trigger {...trigger} id={id} />
      <Base.Portal {...portal}>
        <Base.Positioner align="end" sideOffset={4} className="z-50">
          <Base.Popup className="min-w-44 popup p-1">
            {items.map(({ label, icon: Icon, danger, onSelect }) => (
              <Base.Item key={label} onClick={onSelect} className={clsx("popup-item", danger && "text-danger")}>
                <Icon className={clsx(!danger && "text-muted")} />
                {label}
              </Base.Item>
            ))}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}
