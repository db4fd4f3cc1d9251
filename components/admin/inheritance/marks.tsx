import clsx from "clsx";
import { type LucideIcon, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
/** For a wrapper of the controls that show an inherited value. They wake up under the pointer and the cursor. */
export const QUIET =
  "not-focus-within:not-hover:[&_.border-edge:not(button)]:border-dashed not-focus-within:[&_.border-edge:not(button)]:text-muted " +
  "not-focus-within:[&_.border-edge:not(button)]:shadow-none";

export function Mark({
  icon: Icon,
  className,
  children,
}: {
  icon: LucideIcon;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <p className={clsx("flex min-h-6 items-start gap-1 py-1 text-xs", className ?? "text-muted")}>
      <Icon className="mt-0.5 size-3 rtl:-scale-x-100" />
      <span className="min-w-0" suppressHydrationWarning>
        {children}
      </span>
    </p>
  );
}

/** `label` tells the buttons of one form apart for screen readers. */
export function UndoButton({
  label,
  onClick,
  children,
}: {
  label: string;
  onClick: () => void;
  children: string;
}): ReactNode {
  return (
    <button
      type="button"
      className="flex w-fit items-start gap-1 py-1 text-start text-xs font-medium text-accent hover:underline"
      onClick={onClick}
    >
      <Undo2 className="mt-0.5 size-3 rtl:-scale-x-100" />
      <span>
        {children}
        <span className="sr-only"> ({label})</span>
      </span>
    </button>
  );
}
