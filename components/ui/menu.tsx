"use client";
import { Menu as Base } from "@base-ui/react/menu";
import clsx from "clsx";
import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "./button";
import { usePortal } from "./use-portal";

export interface MenuItem {
  label: string;
  icon: LucideIcon;
  danger?: boolean;
  onSelect: () => void;
}

/** Items that are `false` are left out, so that a caller can write `mayDelete && {…}`. */
export function Menu({ label, items }: { label: string; items: readonly (MenuItem | false)[] }): ReactNode {
  const portal = usePortal();
  const offered = items.filter((item) => item !== false);
  if (offered.length === 0) return null;
  return (
    <Base.Root>
      <Base.Trigger aria-label={label} className={buttonClass({ variant: "quiet", square: true })}>
        <Ellipsis />
      </Base.Trigger>
      <Base.Portal {...portal}>
        <Base.Positioner align="end" sideOffset={4} className="z-50">
          <Base.Popup className="min-w-44 popup p-1">
            {offered.map(({ label, icon: Icon, danger, onSelect }) => (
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
