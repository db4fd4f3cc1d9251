"use client";
import type { LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button";

interface Props {
  label: string;
  icon: LucideIcon;
  /** Its dialog. */
  children: (onClose: () => void) => ReactNode;
}

/** A button for the bar of a selection. */
export function SelectionTask({ label, icon: Icon, children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button title={label} onClick={() => setOpen(true)}>
        <Icon />
        <span className="max-sm:sr-only">{label}</span>
      </Button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}
